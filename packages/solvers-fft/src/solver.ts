// The FFT solver: draw a Gaussian phase φ on a periodic grid, propagate E = F⁻¹[exp(−iμ²/2) F exp(iφ)], and
// average a statistic of |E|² over such screens. In ensemble/, tasks.ts picks the statistic
// and grid.ts the grid. The bare factors of the biases are empirical: `npm run validate -- fft` checks them.
// With layers, an aperture, a source or two carriers the patterns come from split-step/. Manual: method-propagation.md.
import { type Estimate, InputError, type Problem, requireNumber, type Solver } from '@screen/core';
import { requireTwoCarriers, strictSolver } from '@screen/core/internal';
import { spellingCheck } from '@screen/structure/internal';
import { MIN_SIZE, type Sizing, screenSizing } from './ensemble/grid';
import { affordableGrid, gridFor, MAX_POINTS } from './ensemble/grid-warnings';
import { FEWEST, simulate } from './ensemble/simulate';
import { splitIntoTasks, type Task } from './ensemble/tasks';
import { chooseSeed } from './numerics/random';
import { nextPowerOfTwo } from './numerics/transform';
import { stackSizing } from './split-step/sizing';

export interface FftSolverOptions {
  /** Default 0, so that a question always gets the same answer. */
  seed?: number;
  /** Points on a side of the grid: a power of two. Default: chosen for the screen. */
  size?: number;
  /** Between the points, in Fresnel scales (across the irregularities, if anisotropic). Default: chosen. */
  step?: number;
  /** Default: as many as the tolerance asks for, within about ten seconds' work. With layers, a filter or two carriers, pairs. */
  realisations?: number;
  /** Hears of a grid that biases the answer. Default: `console.warn`. */
  onWarning?: (message: string) => void;
}

const checkSpelling = spellingCheck<keyof FftSolverOptions>(
  ['seed', 'size', 'step', 'realisations', 'onWarning'],
  { realizations: 'realisations' },
);

/** The most grid points to take through a screen for one number; a curve gets half. A square's split steps are SIMD. */
const WORK_LIMIT = { bare: 2 ** 26, 1: 2 ** 27, 2: 2 ** 29 };
/** The least share of S4² that is aimed at for each kind of bias, by dimension. */
const LEAST_BIAS = { 1: 1e-3, 2: 2.5e-3 };
/** Below this tolerance it does not expect to succeed. */
const FINEST_TOLERANCE = 2e-3;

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
      const tasks = splitIntoTasks(problem, context.tolerance);
      const { isBare } = tasks[0].path;
      const work = WORK_LIMIT[isBare ? 'bare' : problem.screen.dim] / tasks.length;
      const run = { seed, realisations, workLimit: problem.at ? work / 2 : work };
      const estimates: Estimate[] = [];
      for (const task of tasks) {
        // The fewest patterns may overrun the limit, since a smaller grid would be biased.
        const sizing = sizingFor(task, problem, context.tolerance, 2 * work);
        const grid =
          isBare || size !== undefined || step !== undefined
            ? gridFor(sizing, task.needs, options)
            : affordableGrid(sizing, task.needs, context.tolerance, options);
        const found = simulate(task, sizing, grid, run, context);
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

/** The grid's bias is to leave room for the standard error. S4 moves by half the share that S4² does, and a lag by more. */
function sizingFor(
  { path, waves }: Task,
  { quantity, screen }: Problem,
  tolerance: number,
  work: number,
): Sizing {
  const { stack, receiver, carriers, isBare } = path;
  if (isBare) return screenSizing(stack.scales);
  const goal = Math.max(LEAST_BIAS[screen.dim], tolerance / (quantity === 's4' ? 2 : 4));
  const sizing = stackSizing(stack, receiver, carriers, goal);
  const affordable = work / (FEWEST * waves * stack.layers.length);
  return { ...sizing, mostPoints: Math.min(affordable, sizing.mostPoints ?? Infinity) };
}
