// The FFT solver: draw a Gaussian phase φ on a periodic grid, propagate E = F⁻¹[exp(−iμ²/2) F exp(iφ)], and
// average a statistic of |E|² over such screens. Manual: Simulation. In ensemble/, tasks.ts picks the statistic
// and grid.ts the grid. The bare factors of the biases are empirical: `npm run validate -- fft` checks them.
import { type Estimate, InputError, requireNumber, type SolveContext, type Solver } from '@screen/core';
import { strictSolver } from '@screen/core/internal';
import { spellingCheck } from '@screen/structure/internal';
import { Ensemble } from './ensemble/ensemble';
import { chooseGrid, chooseStep, type Grid, gridBias, MIN_SIZE } from './ensemble/grid';
import { Tally, varianceBias } from './ensemble/statistic';
import { splitIntoTasks, type Task } from './ensemble/tasks';
import { chooseSeed } from './numerics/random';
import { nextPowerOfTwo } from './numerics/transform';

export interface FftSolverOptions {
  /** Default 0, so that a question always gets the same answer. */
  seed?: number;
  /** Points on a side of the grid: a power of two. Default: chosen for the screen. */
  size?: number;
  /** Between the points, in Fresnel scales (across the irregularities, if anisotropic). Default: chosen. */
  step?: number;
  /** Default: as many as the tolerance asks for, within about ten seconds' work. */
  realisations?: number;
  /** Hears of a `size` or `step` that biases the answer. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

const checkSpelling = spellingCheck<keyof FftSolverOptions>(
  ['seed', 'size', 'step', 'realisations', 'onWarning'],
  { realizations: 'realisations' },
);

const MAX_POINTS = 2 ** 22;
/** The fewest that give a trustworthy standard error. */
const FIRST_ROUND = 32;
/** The most grid points to propagate for one number, and for a curve. */
const WORK_LIMIT = { scalar: 2 ** 26, curve: 2 ** 25 };
/** The standard error to settle for when the tolerance is beyond reach: at first, and after long work. */
const settleFor = (points: number) => (points < 2 ** 24 ? 1e-3 : 5e-3);
/** The share of S4² that a bias must reach to earn a warning: 1 % of S4. */
const NOTABLE_BIAS = 0.02;

/** A solver that simulates. Its error is one standard error plus the estimated bias. */
export function createFftSolver(options: FftSolverOptions = {}): Solver {
  checkSpelling(options);
  const seed = chooseSeed(options.seed ?? 0);
  const { size, step, realisations } = options;
  if (step !== undefined) requireNumber('step', step, { min: 1e-7, max: 1e3 });
  if (realisations !== undefined)
    requireNumber('realisations', realisations, { min: 8, max: 1e7, integer: true });
  if (
    size !== undefined &&
    requireNumber('size', size, { min: MIN_SIZE, max: MAX_POINTS }) !== nextPowerOfTwo(size)
  ) {
    throw new InputError(`size = ${size} is not allowed: it must be a power of two`, 'size');
  }
  return strictSolver({
    name: 'fft',
    description: 'Random screens propagated by FFT: an independent check, good to a few parts in a thousand',
    onRequest: true,
    quantities: ['s4', 'correlation-length', 'spectrum', 'scan-spectrum', 'covariance', 'correlation'],
    supports: ['level'],
    cost: () => 1e6,
    solve(problem, context) {
      const tasks = splitIntoTasks(problem);
      const workLimit = problem.at ? WORK_LIMIT.curve / tasks.length : WORK_LIMIT.scalar;
      const estimates: Estimate[] = [];
      for (const task of tasks) {
        const found = simulate(task, gridFor(task, options), { seed, realisations, workLimit }, context);
        task.places.forEach((place, i) => {
          estimates[place] = found[i];
        });
      }
      return estimates;
    },
  });
}

export const fftSolver: Solver = createFftSolver();

function gridFor({ scales, needs }: Task, { size, step, onWarning = console.warn }: FftSolverOptions): Grid {
  const best = chooseGrid(scales, needs);
  if (size === undefined && step === undefined) return best;
  const largest = Math.round(MAX_POINTS ** (1 / scales.frame.dim));
  const side =
    size ?? Math.max(MIN_SIZE, Math.min(largest, nextPowerOfTwo((best.size * best.step) / Number(step))));
  requireNumber('size', side, { max: largest, because: `for dim = ${scales.frame.dim}` });
  const grid = { size: side, step: step ?? chooseStep(scales, side, needs) };

  const { coarse, short } = gridBias(scales, grid);
  const notable = NOTABLE_BIAS * scales.intensityVariance();
  const faults = [
    (coarse > notable || (4 * Math.PI) / grid.step < needs.nyquist) && 'too coarse',
    (short > notable || 4 * grid.size * grid.step < needs.length) && 'too short',
  ].filter(Boolean);
  if (faults.length > 0) {
    const show = ({ size, step }: Grid) => `size ${size} with step ${Number(step.toPrecision(2))}`;
    const left = gridBias(scales, best);
    const advice = left.coarse + left.short > notable ? 'is the best within the limits' : 'would do';
    onWarning(
      `the grid of ${show(grid)} is ${faults.join(' and ')} for this screen; ${show(best)} ${advice}`,
    );
  }
  return grid;
}

function simulate(
  task: Task,
  grid: Grid,
  { seed, realisations, workLimit }: { seed: number; realisations?: number; workLimit: number },
  { tolerance, budget }: SolveContext,
): Estimate[] {
  const ensemble = new Ensemble(task.scales, grid, seed);
  const { lattice } = ensemble;
  const tally = new Tally(
    task.statistic(lattice, varianceBias(gridBias(task.scales, grid), ensemble.graininess)),
  );
  const most = realisations ?? Math.max(FIRST_ROUND, Math.ceil(workLimit / lattice.points));
  for (let goal = realisations ?? FIRST_ROUND; ; goal = Math.min(most, 2 * goal)) {
    while (tally.count < goal) {
      budget.spend(lattice.points);
      tally.add(ensemble.nextFluctuation());
    }
    const evaluations = goal * lattice.points;
    const estimates = tally.estimates();
    const done = estimates.every(({ value, scale = Math.abs(value), error: bias, standardError }) => {
      if (bias + standardError <= tolerance * scale) return true;
      const reachable = bias + standardError * Math.sqrt(goal / most) <= tolerance * scale;
      return (
        !reachable && standardError <= Math.max(settleFor(evaluations) * scale, tolerance * scale, bias / 5)
      );
    });
    if (!done && goal < most) continue;
    return estimates.map(({ standardError, error, ...rest }) => ({
      ...rest,
      error: error + standardError,
      evaluations,
    }));
  }
}
