// exp(−γ) cos(η·μ) is symmetric, so <I²> is twice its integral over |η| < |μ|. That is about the area
// where both γ < 1 and η·μ < 1. A limit's error is the part of that area on whose edge it has γ wrong.
import type { GammaParts, RoughScreen } from '../rough-screen';

/** A point on the edge, by the logarithms of its lags. */
export interface EdgePoint extends GammaParts {
  readonly short: number;
  readonly long: number;
}

export interface CoherenceSum {
  /** The area, weighted by the deviation on its edge. */
  readonly edge: number;
  /** The area near |η| = |μ|, where no limit holds. */
  readonly core: number;
}

/** The grid has the lags e^−RANGE to e^RANGE, a factor e apart. */
export const RANGE = 35;
const SIZE = 2 * RANGE + 1;
const STEP_DOWN = Math.exp(-2);

export function coherenceSum(rough: RoughScreen, deviation: (point: EdgePoint) => number): CoherenceSum {
  const { quarticAt, quadraticStep, flatAt } = tabulate(rough);
  const areas = areaWeights(rough);
  const point = { short: 0, long: 0, quartic: 0, quadratic: 0, flat: 0 };
  let edge = 0;
  let core = 0;
  for (let j = 0; j < SIZE; j++) {
    let quartic = quarticAt[j];
    let quadratic = 0;
    let coherent = Math.exp(-quartic - flatAt[j]);
    core += coherent * areas[2 * j];
    for (let i = j - 1; i >= 0 && coherent < 0.999; i--) {
      quartic *= STEP_DOWN;
      quadratic = quadratic * STEP_DOWN + quadraticStep[i];
      const gamma = quartic + quadratic + flatAt[i];
      if (gamma > 60) continue;
      const before = coherent;
      coherent = Math.exp(-gamma);
      const area = (coherent - before) * Math.max(areas[i + j], areas[i + j + 1]);
      if (!(area > 1e-20)) continue;
      point.short = i - RANGE;
      point.long = j - RANGE;
      point.quartic = quartic;
      point.quadratic = quadratic;
      point.flat = flatAt[i];
      edge += area * deviation(point);
    }
  }
  return { edge, core };
}

/** The parts of γ on the grid, in a form that each step away from the diagonal can update. */
function tabulate(rough: RoughScreen) {
  const quarticAt = new Array<number>(SIZE);
  const quadraticStep = new Array<number>(SIZE);
  const flatAt = new Array<number>(SIZE);
  for (let i = 0; i < SIZE; i++) {
    const corner = rough.crossover + RANGE - i;
    quarticAt[i] = 2 * rough.moment(4, corner, -Infinity, corner);
    quadraticStep[i] = 2 * rough.moment(2, corner, corner - 1, corner);
    flatAt[i] = 2 * rough.moment(0, 0, corner, Infinity);
  }
  return { quarticAt, quadraticStep, flatAt };
}

/** The share of the area with ln(ημ) below a bound. Each axis is cut off at its own Fresnel scale. */
export function areaWithin({ dim, axes }: RoughScreen, lnProduct: number): number {
  const half = Math.exp(lnProduct) / 2;
  return Math.tanh(axes.least * half) * (dim === 1 ? 1 : Math.tanh(axes.greatest * half));
}

const isotropicAreas: number[][] = [];

/** The share of the area in each step of ln(ημ) on the grid. */
function areaWeights(rough: RoughScreen): number[] {
  const step = (n: number) => areaWithin(rough, n - 2 * RANGE + 0.5) - areaWithin(rough, n - 2 * RANGE - 0.5);
  const weights = () => Array.from({ length: 2 * SIZE }, (_, n) => step(n));
  if (rough.screen.form) return weights();
  isotropicAreas[rough.dim] ??= weights();
  return isotropicAreas[rough.dim];
}
