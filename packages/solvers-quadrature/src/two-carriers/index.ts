// Two carriers through one line. The second has the phase aφ and the squared Fresnel scale b. With μ± = |1 ± b| μ/2,
//
//     γ₁₂(η, μ) = [D(μ) + a² D(bμ)]/2 − (a/2) [D(η + μ₊) + D(η − μ₊) − D(η + μ₋) − D(η − μ₋)],
//     I₁₂(μ) = 2 ∫₀^∞ exp(−γ₁₂) cos μη dη,     R₁₂(ξ) = ∫₀^∞ I₁₂(μ) cos μξ dμ/π.
//
// One method serves every model and strength. `cross-spectrum` integrates over η from cusp to cusp; `waves` divides
// I₁₂ into its two Fresnel oscillations; `cross-covariance` interpolates their amplitudes and integrates over μ.
// Manual: method-two-carriers.md.
import type { Estimate, Problem } from '@screen/core';
import { crossCorrelation, eachAlone, requireTwoCarriers, secondCarrier } from '@screen/core/internal';
import { AveragingFilter, roughRytovVariance } from '@screen/structure/internal';
import { FILTERS, type Route, type RouteContext } from '../route';
import { CrossCovariance } from './cross-covariance';
import { CrossSpectrum } from './cross-spectrum';

/** Empirical: a first guess at R₁₂(0) over the two weak S4, which count as 1 at most. It changes only the cost. */
const USUAL_CORRELATION = 0.15;
/** The samples use so little of their error that they serve a value this many times below the guess. */
const SLACK = 2;

/** `routeFor` finds the route to the S4 of each carrier alone. */
export function twoCarrierRoutes(routeFor: (problem: Problem) => Route | undefined): Route[] {
  const s4Of = (problem: Problem, context: RouteContext) =>
    (routeFor(problem) as Route).solve(problem, { ...context, tolerance: context.tolerance / 4 })[0];

  function correlations(problem: Problem, context: RouteContext): Estimate[] {
    const [first, second] = eachAlone(problem).map((alone) => s4Of(alone, context));
    const covariance = covarianceOf(problem, (context.tolerance * first.value * second.value) / 2, context);
    return (problem.at ?? []).map((lag) => crossCorrelation(covariance(lag), first, second));
  }

  return [
    routeOf(['spectrum', 'scan-spectrum'], 100, spectra),
    routeOf(['covariance'], 5000, covariances),
    routeOf(['correlation'], 8000, correlations),
  ];
}

function routeOf(quantities: readonly string[], cost: number, solve: Route['solve']): Route {
  return {
    supports: ['frequencyRatio', ...FILTERS],
    cost: ({ quantity, screen, frequencyRatio = 1 }) =>
      frequencyRatio !== 1 && screen.dim === 1 && quantities.includes(quantity) ? cost : undefined,
    solve(problem, context) {
      requireTwoCarriers(problem);
      const before = context.budget.spent;
      const estimates = solve(problem, context);
      const evaluations = Math.ceil((context.budget.spent - before) / estimates.length);
      return estimates.map((estimate) => ({ ...estimate, evaluations }));
    },
  };
}

function spectra(problem: Problem, context: RouteContext): Estimate[] {
  const { screen, at = [] } = problem;
  const filter = AveragingFilter.of(1, problem);
  return at.map((mu) => {
    const spectrum = new CrossSpectrum(screen, secondCarrier(problem), mu, context).value();
    return filter
      ? { ...filter.apply(mu, spectrum), scale: filter.envelope(mu) * (spectrum.scale ?? 0) }
      : spectrum;
  });
}

/** The tolerance is relative to R₁₂(0). If that is far below its guess, the samples are made again. */
function covariances(problem: Problem, context: RouteContext): Estimate[] {
  const { tolerance } = context;
  const [first, second] = eachAlone(problem).map(({ screen }) => Math.min(1, roughRytovVariance(screen)));
  for (let guess = USUAL_CORRELATION * Math.sqrt(first) * Math.sqrt(second); ; ) {
    const covariance = covarianceOf(problem, tolerance * guess, context);
    const atZero = covariance(0, (value) => tolerance * Math.max(Math.abs(value), guess / SLACK));
    const scale = Math.abs(atZero.value);
    const isHopeless = !(atZero.error < tolerance * guess);
    if (scale >= guess / SLACK || isHopeless) {
      const at = (lag: number) => (lag === 0 ? atZero : covariance(lag, () => tolerance * scale));
      return (problem.at ?? []).map((lag) => ({ ...at(lag), scale }));
    }
    guess = Math.max(scale, atZero.error);
  }
}

function covarianceOf(problem: Problem, maxError: number, context: RouteContext) {
  const covariance = new CrossCovariance(problem.screen, secondCarrier(problem), maxError, context);
  const filter = AveragingFilter.of(1, problem);
  return (lag: number, allowed = (_value: number) => maxError) => covariance.at({ lag, filter }, allowed);
}
