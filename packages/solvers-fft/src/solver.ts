// The FFT solver: draw a Gaussian phase φ on a periodic grid, propagate E = F⁻¹[exp(−iμ²/2) F exp(iφ)], and
// average a statistic of |E|² over such screens. Manual: Simulation. In ensemble/, tasks.ts picks the statistic
// and grid.ts the grid. The bare factors of the biases are empirical: `npm run validate -- fft` checks them.
// With layers, an aperture, a source or two carriers the patterns come from split-step/. Manual: Method: propagation.
import {
  type Estimate,
  InputError,
  type Problem,
  requireNumber,
  type SolveContext,
  type Solver,
} from '@screen/core';
import { requireTwoCarriers, strictSolver } from '@screen/core/internal';
import { spellingCheck } from '@screen/structure/internal';
import { ScreenEnsemble } from './ensemble/ensemble';
import { chooseGrid, chooseStep, type Grid, MIN_SIZE, type Sizing, screenSizing } from './ensemble/grid';
import { Tally, varianceBias } from './ensemble/statistic';
import { splitIntoTasks, type Task } from './ensemble/tasks';
import { chooseSeed } from './numerics/random';
import { nextPowerOfTwo } from './numerics/transform';
import { PathEnsemble } from './split-step/ensemble';
import { stackSizing } from './split-step/sizing';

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

/** How patterns are added up. */
interface Schedule {
  /** The fewest that give a trustworthy standard error. */
  readonly first: number;
  /** The factor by which their number grows from one look at the error to the next. */
  readonly growth: number;
  /** The share of the tolerance that the standard error may have. */
  readonly share: number;
  /** The most grid points to take through a screen, for one number and for a curve. */
  readonly work: { readonly scalar: number; readonly curve: number };
}

const ONE_SCREEN: Schedule = { first: 32, growth: 2, share: 1, work: { scalar: 2 ** 26, curve: 2 ** 25 } };
/** No exact solver stands behind these answers, so two standard errors must fit. Each pattern is a pair. */
const SPLIT_STEP: Schedule = {
  first: 12,
  growth: 1.25,
  share: 0.5,
  work: { scalar: 2 ** 29, curve: 2 ** 28 },
};
/** Each of the two kinds of bias may move S4² by this share of the tolerance, and so S4 by half of that. */
const BIAS_SHARE = 0.5;
/** Where the best grid may move S4² by more than this share of it, a small one tells as much. */
const HOPELESS_BIAS = 0.5;
const SMALL_GRID = 2 ** 16;
/** With this many grid points in all the layers, a pattern holds so many patches that few patterns are needed. */
const LARGE_STACK = 2 ** 22;
const FEWEST = 8;
/** Below this tolerance it does not expect to succeed. */
const FINEST_TOLERANCE = 2e-3;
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
    requireNumber('realisations', realisations, { min: FEWEST, max: 1e7, integer: true });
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
    volunteers: hasNoExactSolution,
    quantities: ['s4', 'correlation-length', 'spectrum', 'scan-spectrum', 'covariance', 'correlation'],
    supports: ['level', 'aperture', 'sourceSize', 'frequencyRatio', 'layers'],
    cost: (problem, tolerance) =>
      hasNoExactSolution(problem) && tolerance < FINEST_TOLERANCE ? Infinity : 1e6,
    solve(problem, context) {
      if ((problem.frequencyRatio ?? 1) !== 1) requireTwoCarriers(problem);
      const tasks = splitIntoTasks(problem);
      const schedule = tasks[0].path.isBare ? ONE_SCREEN : SPLIT_STEP;
      const workLimit = problem.at ? schedule.work.curve / tasks.length : schedule.work.scalar;
      const estimates: Estimate[] = [];
      for (const task of tasks) {
        const { stack, receiver, carriers, isBare } = task.path;
        const sizing = isBare
          ? screenSizing(stack.scales)
          : stackSizing(stack, receiver, carriers, BIAS_SHARE * context.tolerance);
        const isChosen = !isBare && size === undefined && step === undefined;
        const grid = isChosen
          ? affordableGrid(sizing, task, context, options)
          : gridFor(sizing, task, options);
        const found = simulate(task, sizing, grid, { ...schedule, seed, realisations, workLimit }, context);
        task.places.forEach((place, i) => {
          estimates[place] = found[i];
        });
      }
      return estimates;
    },
  });
}

export const fftSolver: Solver = createFftSolver();

function hasNoExactSolution({ screen, layers = [], frequencyRatio = 1 }: Problem): boolean {
  return layers.length > 0 || (screen.dim === 2 && frequencyRatio !== 1);
}

/** The best grid within the limits, with a warning, before any work is done, if it falls well short. */
function affordableGrid(
  sizing: Sizing,
  { needs }: Task,
  { tolerance }: SolveContext,
  { onWarning = (message) => console.warn(`warning: ${message}`) }: FftSolverOptions,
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
    `the largest grid, ${best.size} points a side, cannot hold both the finest and the widest scales of this ` +
      `pattern, so ${effect}; a smaller outer scale or aperture${line} needs fewer points`,
  );
  return isHopeless ? chooseGrid({ ...sizing, mostPoints: SMALL_GRID }, needs) : best;
}

function gridFor(
  sizing: Sizing,
  { needs }: Task,
  { size, step, onWarning = console.warn }: FftSolverOptions,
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

function simulate(
  { path, statistic }: Task,
  sizing: Sizing,
  grid: Grid,
  plan: Schedule & { seed: number; realisations?: number; workLimit: number },
  { tolerance, budget }: SolveContext,
): Estimate[] {
  const { first, growth, share, seed, realisations, workLimit } = plan;
  const start = budget.spent;
  const ensemble = path.isBare
    ? new ScreenEnsemble(path.stack.layers[0], grid, seed, budget)
    : new PathEnsemble(path, grid, seed, budget);
  const tally = new Tally(statistic(ensemble, varianceBias(sizing.bias(grid), ensemble.graininess)));
  const isLarge = !path.isBare && ensemble.lattice.points * path.stack.layers.length >= LARGE_STACK;
  for (let goal = realisations ?? (isLarge ? FEWEST : first); ; ) {
    while (tally.count < goal) tally.add(ensemble.next());
    const evaluations = budget.spent - start;
    const most = realisations ?? Math.ceil((workLimit * goal) / evaluations);
    const estimates = tally.estimates();
    const done = estimates.every(({ value, scale = Math.abs(value), error: bias, standardError }) => {
      if (standardError <= Math.min(tolerance * scale - bias, share * tolerance * scale)) return true;
      const reachable = bias + standardError * Math.sqrt(goal / most) <= tolerance * scale;
      return (
        !reachable && standardError <= Math.max(settleFor(evaluations) * scale, tolerance * scale, bias / 5)
      );
    });
    if (done || goal >= most) {
      return estimates.map(({ standardError, error, ...rest }) => ({
        ...rest,
        error: error + standardError,
        evaluations,
      }));
    }
    goal = Math.min(most, Math.ceil(growth * goal));
  }
}
