import { legendreProjection, PANEL_SIZE, panelNodes, panelWeights } from '@screen/quadrature/internal';
import { expRemainder } from '@screen/special-functions';
import { exponentialGap } from '@screen/special-functions/internal';
import type { StructureTable } from '@screen/structure/internal';
import { crossBranch } from '../two-carriers/kernels';
import { expandOscillating, placeNodes, positions, SAMPLED_SIZE, type Spacing } from './panel';

export { SAMPLED_SIZE, type StructureTable };

/** The nodes, weights and projection of a panel, for a twin to copy. */
export const panelRule = [panelNodes, panelWeights, legendreProjection];

/** What is taken out of exp(−γ) before it is transformed, so that little is left to cancel. */
export const NOTHING = 0;
/** Its expansion to first order about γ = `reference`. */
export const FIRST_ORDER = 1;
/** The factor that is analytic at the cusp. */
export const ANALYTIC_FACTOR = 2;
/** That factor, and the term of first order in the cusp. */
export const ANALYTIC_AND_FIRST_ORDER = 3;

export interface Subtracted {
  readonly subtracted:
    | typeof NOTHING
    | typeof FIRST_ORDER
    | typeof ANALYTIC_FACTOR
    | typeof ANALYTIC_AND_FIRST_ORDER;
  /** The γ that the subtraction starts from. */
  readonly reference: number;
  /** The first order in the cusp is subtracted under the Gaussian exp(−damping·y²). */
  readonly damping: number;
}

/** One side of a cusp of γ(·, μ): η = x or η = μ ± x for x > 0, in the variable y = μx. */
export interface Branch extends Subtracted {
  readonly table: StructureTable;
  readonly U: number;
  readonly mu: number;
  /** 0 on the branch η = x, otherwise the sign in η = μ ± x. */
  readonly side: 0 | 1 | -1;
}

/** The ringing that the table leaves out of γ comes in three rows of one value for each node: the slow, */
export const SLOW_RINGING = 0;
/** what is too fast to count as analytic, */
export const FAST_RINGING = PANEL_SIZE;
/** and that of the cusp's own term, D(x). */
export const OWN_RINGING = 2 * PANEL_SIZE;

/** The hot loops for one-dimensional screens. What each returns is valid until the next call. */
export interface LineKernels {
  /** [exp(−γ) − 1]/(μ + η) for PANEL_SIZE products ημ, which are innermost, at each of as many gaps μ − η. */
  grid(table: StructureTable, U: number, products: readonly number[], gaps: readonly number[]): Float64Array;
  /** A `PanelSampler` of exp(−γ), less what the branch subtracts. */
  branch(branch: Branch, spacing: Spacing, from: number, to: number, ringing?: Float64Array): Float64Array;
  /** The same for two carriers. */
  crossBranch: typeof crossBranch;
}

/** Below this, a cusp's first order has to be taken out term by term. */
const SMALL = 1 / 32;

const values = new Float64Array(PANEL_SIZE);
const sampled = new Float64Array(SAMPLED_SIZE);
const noRinging = new Float64Array(3 * PANEL_SIZE);

const gridValues = new Float64Array(PANEL_SIZE * PANEL_SIZE);

/** Any f(η, μ)/(μ + η), laid out as by {@link LineKernels.grid}. */
export function sampleGrid(
  products: readonly number[],
  gaps: readonly number[],
  f: (small: number, large: number, gap: number) => number,
): Float64Array {
  for (let j = 0; j < PANEL_SIZE; j++) {
    for (let i = 0; i < PANEL_SIZE; i++) {
      const sum = Math.sqrt(gaps[j] * gaps[j] + 4 * products[i]);
      const large = (sum + gaps[j]) / 2;
      gridValues[j * PANEL_SIZE + i] = f(products[i] / large, large, gaps[j]) / sum;
    }
  }
  return gridValues;
}

export const plainLineKernels: LineKernels = {
  grid: (table, U, products, gaps) =>
    sampleGrid(products, gaps, (eta, mu, gap) => {
      // The table takes the four lags η, μ, μ − η and μ + η, and the cosine of the angle between η and μ.
      const gamma = U * table.gamma(eta, mu, gap, mu + eta, 1);
      return Math.expm1(-gamma);
    }),

  branch(branch, spacing, from, to, ringing = noRinging) {
    const { table, U, mu, side, subtracted, reference, damping } = branch;
    const level = Math.exp(-reference);
    const gauge = table.octaveOf(1 / mu);
    placeNodes(spacing, from, to);
    for (let i = 0; i < PANEL_SIZE; i++) {
      const x = positions[i] / mu;
      const [fast, ownRinging] = [ringing[FAST_RINGING + i], ringing[OWN_RINGING + i]];
      const gamma = U * tabulatedGamma(branch, x) + ringing[SLOW_RINGING + i] + fast + ownRinging;
      if (subtracted === NOTHING) {
        values[i] = Math.exp(-gamma);
      } else if (subtracted === FIRST_ORDER) {
        values[i] = level * expRemainder(gamma - reference);
      } else {
        const own = cuspWeight(side) * U * table.value(x, gauge) + ownRinging;
        const cusp = own + fast;
        const analytic = gamma - cusp - reference;
        const gaussian = damping * positions[i] * positions[i];
        if (subtracted === ANALYTIC_AND_FIRST_ORDER && Math.abs(cusp) < SMALL) {
          const higherOrders = Math.exp(-analytic) * (expRemainder(cusp) - fast);
          values[i] = level * (higherOrders + own * exponentialGap(gaussian, analytic));
        } else {
          const firstOrder = subtracted === ANALYTIC_FACTOR ? 0 : own * Math.exp(-gaussian);
          values[i] = level * (exponentialGap(analytic + cusp, analytic, cusp) + firstOrder);
        }
      }
    }
    return expandOscillating(spacing, values, sampled);
  },

  crossBranch,
};

/** The weight of D(x) in γ. */
export function cuspWeight(side: Branch['side']): number {
  return side === 0 ? 1 : -0.5;
}

/** γ/U on a branch, without the ringing that the table leaves out. */
export function tabulatedGamma(
  { table, mu, side }: Pick<Branch, 'table' | 'mu' | 'side'>,
  x: number,
): number {
  if (side === 0) return table.gamma(x, mu, mu - x, mu + x, 1);
  return side === 1 ? table.gamma(mu, mu + x, x, 2 * mu + x, 1) : table.gamma(mu - x, mu, x, 2 * mu - x, 1);
}
