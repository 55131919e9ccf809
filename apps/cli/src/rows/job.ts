import { type Answer, InputError, type Quantity, ScreenError } from '@screen/core';
import type { Cell, OutputColumn } from '@screen/formats';
import { directionOf, type Engine, loadEngine } from '../engine';
import { errorColumn, missedTolerance } from '../engine/answers';
import type { ModelValues, SolverValues } from '../engine/flags';
import { defineJob } from '../frame/job';
import { inUsersNames } from '../frame/messages';

/** What `--with` can add, besides the regime. */
export const EXTRA_QUANTITIES = {
  s4: 's4',
  correlation_length: 'correlation-length',
  high_frequency_variance: 'high-frequency-variance',
} as const satisfies Record<string, Quantity>;

export type Extra = keyof typeof EXTRA_QUANTITIES | 'regime';

/** What one row may say for itself. */
export type RowValues = ModelValues &
  Pick<SolverValues, 'solver' | 'tol'> & { mu?: number; direction?: number };

/** What all the rows of a run share. */
export interface Request {
  /** The values that no row gives. */
  fixed: RowValues & SolverValues;
  quantity: 's4' | 'spectrum' | 'scan-spectrum';
  extras: Extra[];
  /** What the user calls each parameter. */
  names: Map<string, string>;
}

export interface RowResult {
  /** As {@link resultColumns} names them, less the last, which is the problem. */
  cells: Cell[];
  problem?: string;
  /** The parameter that is to blame for the problem, if one is. */
  atFault?: string;
  milliseconds: number;
}

export function resultColumns({ quantity, extras }: Request): OutputColumn[] {
  const added = extras.flatMap((name) => (name === 'regime' ? name : [name, errorColumn(`${name}_error`)]));
  return [quantity === 's4' ? 's4' : 'spectrum', errorColumn(), 'solver', ...added, 'problem'];
}

export const job = defineJob('batch', async (request: Request) => {
  const engine = await loadEngine(request.fixed);
  return (rows: RowValues[]) => rows.map((row) => solveRow(engine, request, row));
});

function solveRow(engine: Engine, { fixed, quantity, extras, names }: Request, row: RowValues): RowResult {
  const start = performance.now();
  const result: RowResult = { cells: [], milliseconds: 0 };
  const attempt = <Value>(step: () => Value): Value | undefined => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof ScreenError)) throw error;
      result.problem ??= inUsersNames(error, names);
      if (error instanceof InputError) result.atFault ??= error.parameter;
      return undefined;
    }
  };
  const screen = attempt(() => engine.screen(row));
  if (screen) {
    const options = { solver: row.solver ?? engine.options.solver, tolerance: row.tol ?? fixed.tol };
    const solve = (name: string, asked: Quantity, at?: number[]): Answer | undefined => {
      const answer = attempt(() => {
        const direction = directionOf(row.direction ?? fixed.direction, screen);
        return engine.solve({ quantity: asked, screen, at, direction }, options)[0];
      });
      if (answer && !answer.converged) result.problem ??= missedTolerance(name, options.tolerance);
      return answer;
    };
    const main =
      quantity === 's4' ? solve('s4', 's4') : solve('spectrum', quantity, [(row.mu ?? fixed.mu) as number]);
    result.cells.push(main?.value, main?.error, main?.solver);
    for (const name of main ? extras : []) {
      if (name === 'regime') result.cells.push(main?.regime);
      else {
        const answer = solve(name, EXTRA_QUANTITIES[name]);
        result.cells.push(answer?.value, answer?.error);
      }
    }
  }
  result.milliseconds = performance.now() - start;
  return result;
}
