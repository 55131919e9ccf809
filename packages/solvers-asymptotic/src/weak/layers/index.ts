// Weak scatter behind layers. To first order their spectra add: I(μ) = Σ 4 Pᵢ(μ) sin²(dᵢ μ²/2) |Aᵢ(μ)|², for a layer
// at the distance dᵢ and the filter Aᵢ of the aperture and the source. Along a scan each layer has its own velocity.
// The error is that of the quadrature, and the second order of all layers together. Manual: method-link.md.
import { DEFAULT_LEVEL, type Estimate, type Problem, type SolveContext, type Solver } from '@screen/core';
import { propertiesIn } from '@screen/core/internal';
import { squareRoot } from '@screen/numerics';
import { correlationLength } from '../../correlation-length';
import { estimatesOf, type Profile } from '../../limit';
import { ScanPower } from './scan-power';
import { layeredSpectrum } from './spectrum';
import { WeakStack } from './stack';

/**
 * Empirical, as multiples of the relative second order of S4²: the error of a correlation, and what that makes of
 * a correlation length and of a spectrum. The campaign `layers` holds them against exact and simulated answers.
 */
const SECOND_ORDER = { s4: 0.5, covariance: 1, correlation: 0.7, length: 2, spectrum: 2 };
/** Empirical: a wide filter on a plane sets the correlation's shape itself, and leaves this share of its second order. */
const FILTERED_SHAPE = 0.45;
/** Below this a correlation would be a ratio of underflows. */
const LEAST_VARIANCE = 1e-280;
/** Rough microseconds for one layer. */
const COST = 30;

const OF_STACK = ['layers', 'aperture', 'sourceSize'];

type Methods = Pick<Solver, 'supports' | 'cost' | 'solve'>;

/** The weak limit of one screen, made to take layers, an aperture and a source too. One screen is then a stack of one. */
export function withLayers(single: Methods): Methods {
  const own = single.supports ?? [];
  const isStack = (problem: Problem) => propertiesIn(problem).some((name) => OF_STACK.includes(name));
  return {
    supports: [...new Set([...own, ...OF_STACK])],
    cost(problem, tolerance) {
      if (isStack(problem)) return layered.cost(problem, tolerance);
      return propertiesIn(problem).every((name) => own.includes(name))
        ? single.cost(problem, tolerance)
        : undefined;
    },
    solve: (problem, context) => (isStack(problem) ? layered : single).solve(problem, context),
  };
}

const layered: Methods = {
  cost(problem, tolerance) {
    const { quantity, frequencyRatio = 1 } = problem;
    if (quantity === 'high-frequency-variance' || frequencyRatio !== 1) return undefined;
    const stack = WeakStack.of(problem);
    if (!(stack.roughVariance > LEAST_VARIANCE)) return undefined;
    const kind =
      quantity === 'correlation-length' ? 'length' : quantity === 'scan-spectrum' ? 'spectrum' : quantity;
    const expected = SECOND_ORDER[kind as keyof typeof SECOND_ORDER] * stack.secondOrder;
    // A filter lessens the second order by more than can be told beforehand, and the alternative is a simulation.
    const isWorthATry = stack.layers.length > 1 && !stack.layers[0].filter.isPoint;
    return expected > tolerance && !isWorthATry ? Infinity : COST * stack.layers.length;
  },
  solve: (problem, context) => estimatesOf(profileOf(problem, context), problem, context),
};

function profileOf(problem: Problem, context: SolveContext): Profile {
  const { quantity, level = DEFAULT_LEVEL } = problem;
  const stack = WeakStack.of(problem);
  if (quantity === 'spectrum' || quantity === 'scan-spectrum') {
    return layeredSpectrum(stack, quantity, SECOND_ORDER.spectrum * stack.secondOrder, context);
  }
  const power = new ScanPower(stack, quantity !== 's4', context.budget);
  const { variance } = power;
  const secondOrder = stack.filteredSecondOrder(variance.value, power.nearFresnel);
  const withSecondOrder = ({ value, error }: Estimate) => ({
    value,
    error: error + secondOrder * variance.value,
  });
  if (quantity === 's4') return () => squareRoot(withSecondOrder(variance));
  if (quantity === 'covariance')
    return (lag) => ({ ...withSecondOrder(power.covariance(lag)), scale: variance.value });

  const kept =
    stack.dim === 1 || stack.layers[0].filter.isPoint ? 1 : Math.min(1, variance.value / stack.roughVariance);
  const reshaping = SECOND_ORDER.correlation * (FILTERED_SHAPE + (1 - FILTERED_SHAPE) * kept) * secondOrder;
  const correlation: Profile = (lag) => {
    if (lag === 0) return { value: 1, error: 0 };
    const covariance = power.covariance(lag);
    const value = covariance.value / variance.value;
    const error = (covariance.error + Math.abs(value) * variance.error) / variance.value;
    return {
      value,
      error: Math.min(error + reshaping, 1 + Math.abs(value)),
      scale: 1,
    };
  };
  if (quantity === 'correlation') return correlation;
  power.requireFallTo(level);
  return () => correlationLength(correlation, level);
}
