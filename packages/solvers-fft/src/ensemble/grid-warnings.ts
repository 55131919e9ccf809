import { requireNumber } from '@screen/core';
import { nextPowerOfTwo } from '../numerics/transform';
import { chooseGrid, chooseStep, type Grid, MIN_SIZE, type Needs, type Sizing } from './grid';

interface GridChoice extends Partial<Grid> {
  readonly onWarning?: (message: string) => void;
}

export const MAX_POINTS = 2 ** 22;
/** The share of S4² that a bias must reach to earn a warning: 1 % of S4. */
const NOTABLE_BIAS = 0.02;
/** Where the best grid may move S4² by more than this share of it, a small one tells as much. */
const HOPELESS_BIAS = 0.5;
const SMALL_GRID = 2 ** 16;

/** The best grid within the limits, with a warning, before any work is done, if it falls well short. */
export function affordableGrid(
  sizing: Sizing,
  needs: Needs,
  tolerance: number,
  { onWarning = (message) => console.warn(`warning: ${message}`) }: GridChoice,
): Grid {
  const best = chooseGrid(sizing, needs);
  const { coarse, short } = sizing.bias(best);
  const share = (coarse + short) / sizing.variance;
  if (!(share > 2 * Math.max(NOTABLE_BIAS, tolerance))) return best;
  const isHopeless = share > HOPELESS_BIAS;
  const effect = isHopeless
    ? 'the answer is only a rough guide'
    : `S4 may be off by ${Math.round(50 * share)} %`;
  const line = sizing.dim === 2 ? ', or dim = 1 for long irregularities,' : '';
  onWarning(
    `the largest affordable grid, ${best.size} points a side, cannot hold both the finest and the widest scales of this ` +
      `pattern, so ${effect}; a smaller outer scale or aperture${line} needs fewer points`,
  );
  return isHopeless ? chooseGrid({ ...sizing, mostPoints: SMALL_GRID }, needs) : best;
}

/** The grid that the user chose, wholly or in part, with a warning if it is poor. Otherwise the best one. */
export function gridFor(
  sizing: Sizing,
  needs: Needs,
  { size, step, onWarning = console.warn }: GridChoice,
): Grid {
  const best = chooseGrid(sizing, needs);
  if (size === undefined && step === undefined) return best;
  const largest = Math.round(MAX_POINTS ** (1 / sizing.dim));
  const side =
    size ?? Math.max(MIN_SIZE, Math.min(largest, nextPowerOfTwo((best.size * best.step) / Number(step))));
  requireNumber('size', side, { max: largest, because: `for dim = ${sizing.dim}` });
  const grid = { size: side, step: step ?? chooseStep(sizing, side, needs) };

  const { coarse, short } = sizing.bias(grid);
  const notable = NOTABLE_BIAS * sizing.variance;
  const faults = [
    (coarse > notable || (4 * Math.PI) / grid.step < needs.nyquist) && 'too coarse',
    (short > notable || 4 * grid.size * grid.step < needs.length) && 'too short',
  ].filter(Boolean);
  if (faults.length > 0) {
    const show = ({ size, step }: Grid) => `size ${size} with step ${Number(step.toPrecision(2))}`;
    const left = sizing.bias(best);
    const advice = left.coarse + left.short > notable ? 'is the best within the limits' : 'would do';
    onWarning(
      `the grid of ${show(grid)} is ${faults.join(' and ')} for this screen; ${show(best)} ${advice}`,
    );
  }
  return grid;
}
