import { type Answer, defaultTolerance, InputError, ScreenError } from '@screen/core';
import type { Cell, OutputColumn } from '@screen/formats';
import { inUsersNames } from '@screen/presentation';
import { quantitiesOf } from '@screen/registry';
import { directionOf, type Engine, loadEngine } from '../engine';
import { errorColumn, missedTolerance } from '../engine/answers';
import type { ModelValues, SolverValues } from '../engine/flags';
import { type PropertyValues, propertiesOf } from '../engine/properties';
import { splitParameters } from '../engine/quantities';
import { defineJob } from '../frame/job';

/** A column that `--with` adds. It is plain data, so a worker can be sent it. */
export interface Extra {
  column: string;
  /** Absent for the regime. */
  quantity?: string;
  /** For a curve: the name under which a row gives its point. */
  abscissa?: string;
  parameters: string[];
}

/** The names of the numbers that some columns need from a row, besides its screen. */
export function inputsOf(extras: readonly Extra[]): string[] {
  return [...new Set(extras.flatMap(({ abscissa, parameters }) => parameters.concat(abscissa ?? [])))];
}

/** What one row may say for itself. */
export type RowValues = ModelValues &
  PropertyValues &
  Pick<SolverValues, 'solver' | 'tol'> & { mu?: number; direction?: number; level?: number };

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
  /** The parameter that caused the problem, if one did. */
  atFault?: string;
  milliseconds: number;
}

export function resultColumns({ quantity, extras }: Request): OutputColumn[] {
  const added = extras.flatMap(({ column, quantity }) =>
    quantity ? [column, errorColumn(`${column}_error`)] : column,
  );
  return [quantity === 's4' ? 's4' : 'spectrum', errorColumn(), 'solver', ...added, 'problem'];
}

export const job = defineJob('batch', async (request: Request) => {
  const engine = await loadEngine(request.fixed);
  const inputs = inputsOf(request.extras);
  return (rows: RowValues[]) => rows.map((row) => solveRow(engine, request, inputs, row));
});

function solveRow(
  engine: Engine,
  { fixed, quantity, extras, names }: Request,
  inputs: string[],
  row: RowValues,
): RowResult {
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
  const given = row.param ?? fixed.param;
  const own = given?.length ? splitParameters(given, inputs, engine.catalog) : undefined;
  const input = (key: string): number => own?.values[key] ?? Reflect.get(row, key) ?? Reflect.get(fixed, key);
  const screen = attempt(() => engine.screen(own ? { ...row, param: own.param } : row));
  if (screen) {
    const options = { solver: row.solver ?? engine.options.solver, tolerance: row.tol ?? fixed.tol };
    const properties = propertiesOf(fixed, row);
    const solve = ({ column, quantity, abscissa, parameters }: Extra): Answer | undefined => {
      const answer = attempt(() => {
        const direction = directionOf(row.direction ?? fixed.direction, screen);
        const problem = {
          quantity: quantity as string,
          screen,
          at: abscissa ? [input(abscissa)] : undefined,
          direction,
          ...properties,
          // Beside a statistic of two carriers, S4 is that of the first.
          ...(column === 's4' && extras.some((extra) => extra.quantity) && { frequencyRatio: 1 }),
        };
        for (const key of parameters) Reflect.set(problem, key, input(key));
        return engine.solve(problem, options)[0];
      });
      if (answer && !answer.converged) {
        const definition = quantitiesOf(engine.options.registry).find(({ name }) => name === quantity);
        result.problem ??= missedTolerance(
          column,
          options.tolerance ?? defaultTolerance({ ...properties, screen }, definition),
        );
      }
      return answer;
    };
    const main = solve(
      quantity === 's4'
        ? { column: 's4', quantity, parameters: [] }
        : { column: 'spectrum', quantity, abscissa: 'mu', parameters: [] },
    );
    result.cells.push(main?.value, main?.error, main?.solver);
    for (const extra of main ? extras : []) {
      if (!extra.quantity) result.cells.push(main?.regime);
      else {
        const answer = solve(extra);
        result.cells.push(answer?.value, answer?.error);
      }
    }
  }
  result.milliseconds = performance.now() - start;
  return result;
}
