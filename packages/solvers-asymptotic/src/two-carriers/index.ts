// Two carriers in weak scatter, on a line or a plane. With t± = |1 ± b|/2,
//
//     I₁₂ = 4 a P sin(μ²/2) sin(bμ²/2) = 4 a P [sin²(t₊μ²/2) − sin²(t₋μ²/2)]:
//
// the weak spectrum of one carrier at t₊ times the distance, less that at t₋ times it. The error is theirs, and what
// the carriers lose to each other besides (damping.ts). Manual: method-two-carriers.md.
import type { Estimate, Problem, SolveContext, Solver } from '@screen/core';
import {
  crossCorrelation,
  eachAlone,
  oneCarrier,
  requireTwoCarriers,
  secondCarrier,
} from '@screen/core/internal';
import { covarianceDamping, spectrumDamping } from './damping';

type Methods = Pick<Solver, 'supports' | 'cost' | 'solve'>;

/** The methods of the weak limit, made to take `frequencyRatio` too. */
export function withTwoCarriers(one: Methods): Methods {
  return {
    supports: [...(one.supports ?? []), 'frequencyRatio'],
    cost(problem, tolerance) {
      if ((problem.frequencyRatio ?? 1) === 1) return one.cost(problem, tolerance);
      // On a plane a scan spectrum is an integral of I₁₂, for which the damping has no bound here.
      const isPlaneScan = problem.quantity === 'scan-spectrum' && problem.screen.dim === 2;
      if (isPlaneScan || !hasOneForm(problem)) return undefined;
      const cost = one.cost(atDistances(problem)[0], tolerance);
      return cost && 3 * cost;
    },
    solve(problem, context) {
      if ((problem.frequencyRatio ?? 1) === 1) return one.solve(problem, context);
      requireTwoCarriers(problem);
      const before = context.budget.spent;
      const estimates = isSpectrum(problem)
        ? spectra(one, problem, context)
        : covariances(one, problem, context);
      const evaluations = Math.ceil((context.budget.spent - before) / estimates.length);
      // Far outside its regime an error can overflow, and JSON has no infinity.
      return estimates.map((each) => ({
        ...each,
        error: Math.min(each.error, Number.MAX_VALUE),
        evaluations,
      }));
    },
  };
}

function hasOneForm({ screen, layers = [] }: Problem): boolean {
  const entries = ['xx', 'xy', 'yy'] as const;
  return layers.every((layer) => entries.every((key) => layer.screen.form?.[key] === screen.form?.[key]));
}

function isSpectrum({ quantity }: Problem): boolean {
  return quantity === 'spectrum' || quantity === 'scan-spectrum';
}

/** The problems at t₊ and t₋ times the distance, each in its own Fresnel scale, which is `unit` of ours. */
function atDistances(problem: Problem): (Problem & { unit: number })[] {
  const { a, b } = secondCarrier(problem);
  return [1 + b, Math.abs(1 - b)].map((twice) => {
    const unit = Math.sqrt(twice / 2);
    const quantity = isSpectrum(problem) ? problem.quantity : 'covariance';
    const at = problem.at?.map((x) => (isSpectrum(problem) ? x * unit : x / unit));
    return { ...oneCarrier(problem, unit, Math.sqrt(a)), quantity, at, unit };
  });
}

function difference(one: Methods, problem: Problem, context: SolveContext): Estimate[] {
  const [far, near] = atDistances(problem).map(({ unit, ...each }) => {
    const jacobian = isSpectrum(problem) ? unit ** problem.screen.dim : 1;
    return one.solve(each, context).map(({ value, error }) => [jacobian * value, jacobian * error]);
  });
  return far.map(([value, error], i) => ({ value: value - near[i][0], error: error + near[i][1] }));
}

function spectra(one: Methods, problem: Problem, context: SolveContext): Estimate[] {
  const { at = [] } = problem;
  return difference(one, problem, context).map(({ value, error }, i) => ({
    value,
    error: error + spectrumDamping(problem, at[i]),
  }));
}

function covariances(one: Methods, problem: Problem, context: SolveContext): Estimate[] {
  const { quantity, at = [] } = problem;
  const lags = [...new Set([0, ...at])];
  const damping = covarianceDamping(problem);
  const found = difference(one, { ...problem, at: lags }, context);
  const byLag = new Map(lags.map((lag, i) => [lag, { ...found[i], error: found[i].error + damping }]));
  const estimates = at.map((lag) => byLag.get(lag) as Estimate);
  if (quantity === 'covariance')
    return estimates.map((each) => ({ ...each, scale: Math.abs(found[0].value) }));
  const [first, second] = eachAlone(problem).map((alone) => one.solve(alone, context)[0]);
  return estimates.map((each) => crossCorrelation(each, first, second));
}
