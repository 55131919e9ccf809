import type { Dimension } from '@screen/structure';
import { type Scales, varianceDensity } from '../scales';

/** A periodic line or square. Lengths are the frame's. */
export interface Grid {
  /** Points on a side. */
  readonly size: number;
  readonly step: number;
}

/** How far a grid may move S4², by being too coarse and by being too short. */
export interface GridBias {
  readonly coarse: number;
  readonly short: number;
}

/** What the quantity asks of a grid, beyond what the field itself does. */
export interface Needs {
  readonly nyquist: number;
  readonly length: number;
}

/** What a grid is chosen by. */
export interface Sizing {
  readonly dim: Dimension;
  bias(grid: Grid): GridBias;
  /** Roughly the S4² that is to be measured. */
  readonly variance: number;
  /** The share of it that each kind of bias may have. Default: that of a bare screen. */
  readonly goal?: number;
  readonly longestStep: number;
  /** A limit on the grid, beside the one that every grid has. */
  readonly mostPoints?: number;
}

export const MIN_SIZE = 32;
const SIZING = {
  1: { smallest: 2 ** 10, largest: 2 ** 19, goal: 1e-3 },
  2: { smallest: 2 ** 7, largest: 2 ** 10, goal: 4e-3 },
};

/** For a point receiver behind one screen. */
export function screenSizing(scales: Scales): Sizing {
  const { dim } = scales.frame;
  return {
    dim,
    bias: (grid) => gridBias(scales, grid),
    variance: scales.intensityVariance(),
    longestStep: 1,
  };
}

/**
 * Each term is the size of a known fault, with an empirical factor. `npm run validate -- fft grids` checks
 * their sum against the exact solvers on grids made poor on purpose.
 */
function gridBias(scales: Scales, { size, step }: Grid): GridBias {
  const { frame } = scales;
  const length = size * step;
  const nyquist = Math.PI / step;
  const spacing = (2 * Math.PI) / length;
  const tilt = scales.tilt(length);
  // Above any S4² of a screen with this slope: its limit in strong scatter grows as 1/(4 − α).
  const ceiling = 8 / Math.min(4, 4 + frame.dim - frame.lowSlope);

  const foldedRays = 2 * Math.exp(-0.5 * (nyquist / tilt) ** 2);
  const foldedOntoFresnelZone = 2.5 * varianceDensity(frame, 2 * nyquist);
  const unresolved =
    scales.total((k) => Math.min(k ** 4, 2) / (1 + (nyquist / k) ** 8)) / (1 + (nyquist / 2) ** 4);
  // The curvature of the missing scales is restored exactly; what is left is the next order in their size.
  const curvature = scales.curvatureBelow(spacing);
  const nextOrder = curvature * Math.min(1, 0.25 * spacing ** 2 * (1 + tilt ** 2));
  const caustics = ceiling * Math.exp(-0.5 / curvature);
  const wrappedRays = 8 * varianceDensity(frame, length);
  return {
    coarse: Math.min(ceiling, foldedRays + foldedOntoFresnelZone + unresolved),
    short: Math.min(ceiling, nextOrder + caustics + wrappedRays),
  };
}

/** The smallest grid whose bias is slight, or else the best of the largest size. */
export function chooseGrid(sizing: Sizing, needs: Needs): Grid {
  const { smallest, largest } = SIZING[sizing.dim];
  for (let size = smallest; ; size *= 2) {
    const grid = { size, step: chooseStep(sizing, size, needs) };
    const fits = grid.step * needs.nyquist <= Math.PI && size * grid.step >= needs.length;
    const isLast = size >= largest || (2 * size) ** sizing.dim > (sizing.mostPoints ?? Infinity);
    if (isLast || (fits && sizing.bias(grid).short <= slightBias(sizing))) return grid;
  }
}

/** The longest step that does no harm, since a longer grid holds more independent patches. */
export function chooseStep(sizing: Sizing, size: number, needs: Needs): number {
  const slight = slightBias(sizing);
  let [low, high] = [1e-7, sizing.longestStep];
  while (high > 1.02 * low) {
    const step = Math.sqrt(low * high);
    const { coarse, short } = sizing.bias({ size, step });
    if (coarse <= Math.max(slight, short) && (step * needs.nyquist <= Math.PI || short > slight)) low = step;
    else high = step;
  }
  return low;
}

function slightBias({ dim, goal = SIZING[dim].goal, variance }: Sizing): number {
  return goal * variance;
}
