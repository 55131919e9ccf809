import type { Estimate } from './answer';
import type { Budget } from './budget';
import type { Problem } from './problem';
import type { QuantityDefinition } from './quantity';

export const DEFAULT_TOLERANCE = 1e-6;

/** What a solver is told besides the problem. */
export interface SolveContext {
  /** The relative error to reach. */
  readonly tolerance: number;
  readonly budget: Budget;
}

/** A way to answer problems. The registry hands it valid problems with U > 0, and only what it declares. */
export interface Solver {
  readonly name: string;
  readonly description: string;
  /** What it gives: a known quantity by its name, a new one by its definition. Default: those of `Quantity`. */
  readonly quantities?: readonly (string | QuantityDefinition)[];
  /** The properties and parameters that it honours, such as `aperture` or `level`. Default: none. */
  readonly supports?: readonly string[];
  /** If true it answers only when asked for by name, as suits a slow statistical method. */
  readonly onRequest?: boolean;
  /** With `onRequest`: whether it takes this problem unasked all the same, because no exact method does. */
  volunteers?(problem: Problem): boolean;
  /** Solvers that name the same method would miss the same points, so only the cheapest of them is tried. */
  readonly method?: string;
  /** Why it cannot run on this machine, if so. */
  unavailable?(): string | undefined;
  /**
   * Rough microseconds for one point, or `undefined` if it does not take the problem. `Infinity` means
   * that it expects to miss this tolerance: it is then a last resort, for when the others do worse.
   */
  cost(problem: Problem, tolerance: number): number | undefined;
  /** One estimate for each point of a curve, or one for a scalar. A miss is a large error, not a throw. */
  solve(problem: Problem, context: SolveContext): Estimate[];
}
