import { dot, sum } from '@screen/numerics/internal';
import type { Misfit } from './optimise';
import type { Found } from './search';
import type { Uncertainty } from './uncertainty';

/** The best fit of one model. */
export interface Attempt extends Found {
  readonly uncertainty: Uncertainty;
}

/** Schwarz's penalty for one more parameter, in units of the log-likelihood. */
export const parameterPenalty = ({ weights }: Misfit) => Math.log(sum(weights)) / 2;

/** The misfit of the best spectrum that is white within each of these groups of bands. */
export function steppedCost(
  { spectrum, weights, loss }: Misfit,
  white: Float64Array,
  groups: number[][],
): number {
  const costs = groups.map((group) => {
    const shares = group.map((b) => weights[b]);
    const ratios = group.map((b) => spectrum[b] / white[b]);
    const level = dot(shares, ratios) / sum(shares);
    return dot(
      shares,
      ratios.map((ratio) => loss(ratio / level)),
    );
  });
  return sum(costs);
}

/**
 * The Bayesian information criterion of one component less that of two. Correlated bins inflate the
 * likelihood ratio as they do the variance of p2 − p1, so it is divided by that inflation.
 */
export function preferenceForTwo(single: Attempt, double: Attempt, penalty: number): number {
  const { axes } = double.model.space;
  const { sandwich, textbook } = double.uncertainty.variances(
    axes.map(({ name }) => Number(name === 'p2') - Number(name === 'p1')),
  );
  const inflation = sandwich > textbook ? sandwich / textbook : 1;
  const extra = axes.length - single.model.space.axes.length;
  return 2 * ((single.cost - double.cost) / inflation - extra * penalty);
}
