import {
  createInverter,
  type Inverter,
  type PhaseTime,
  type ShapeLike,
  type Solution,
} from '@screen/estimate';
import { acrossSlopes } from '@screen/estimate/internal';
import type { Cell, OutputColumn } from '@screen/formats';
import { directionOf, type Engine } from '../../engine';
import { errorColumn } from '../../engine/answers';
import type { InvertFlags } from './flags';
import { solveOf } from './phase';

/** What a table may give row by row that needs an inverter of its own: the shape, and the level. */
export const SHAPE_KEYS = ['p', 'p1', 'p2', 'mu0', 'muOuter', 'muInner', 'level'] as const;
export type ShapeValues = { [Key in (typeof SHAPE_KEYS)[number]]?: number };

/** An ISMR file gives p to two decimals, so it has some 400 shapes. */
const MAX_SHAPES = 1024;

/** One inverter for each shape, so that rows of a shape share its S4(U). */
export function shapeInverters(engine: Engine, flags: InvertFlags): (row?: ShapeValues) => Inverter {
  const known = new Map<unknown, Inverter>();
  // A solver that is asked for by name answers for itself.
  const solveEach = solveOf(engine);
  const solveAlongSlopes = engine.options.solver ? solveEach : acrossSlopes(solveEach);
  return (row = {}) => {
    // Writing out a key takes as long as inverting, and most tables vary p alone.
    const isSlopeAlone = Object.keys(row).length === 1 && row.p !== undefined;
    const key = isSlopeAlone ? row.p : SHAPE_KEYS.map((name) => row[name]).join();
    let found = known.get(key);
    if (!found) {
      const { level = flags.level, ...values } = row;
      const screen = engine.screen({ ...values, U: 1 });
      const { dim, p, p1, p2, mu0, muOuter, muInner, axialRatio, form, projected } = { ...flags, ...row };
      // Only the options of a power law can be scaled to another frequency.
      const shape =
        screen.shape.model === 'power-law'
          ? { dim, p, p1, p2, mu0, muOuter, muInner, axialRatio, form, projected }
          : screen;
      const direction = directionOf(flags.direction, screen);
      const solve = row.p === undefined ? solveEach : solveAlongSlopes;
      found = createInverter(shape as ShapeLike, solve, {
        tolerance: flags.tol,
        direction,
        medium: flags.medium,
        level,
        cutoff: flags.cutoff,
      });
      if (known.size === MAX_SHAPES) known.clear();
      known.set(key, found);
    }
    return found;
  };
}

/** What is asked for besides U. */
export interface Extras {
  readonly time: boolean;
  readonly second: boolean;
  readonly phase: boolean;
}

/** `branch` follows each quantity's name. */
export function solutionColumns({ time, second }: Extras, branch = ''): OutputColumn[] {
  const names = ['U', ...(time ? ['fresnel_time'] : []), ...(second ? ['s4_predicted'] : [])];
  return names.flatMap((name) => [name + branch, errorColumn(`${name}${branch}_error`)]);
}

export function solutionCells({ time, second }: Extras, solution: Solution | undefined): Cell[] {
  const { U, error, fresnelTime, secondS4 } = solution ?? {};
  return [
    U,
    error,
    ...(time ? [fresnelTime?.value, fresnelTime?.error] : []),
    ...(second ? [secondS4?.value, secondS4?.error] : []),
  ];
}

/** Beside a decorrelation time's Fresnel time, that from σφ has a longer name. */
export function phaseColumns({ time, phase }: Extras): OutputColumn[] {
  const name = time ? 'fresnel_time_phase' : 'fresnel_time';
  return phase ? [name, errorColumn(`${name}_error`), 'phase_note'] : [];
}

export function phaseCells({ phase }: Extras, found: PhaseTime | undefined): Cell[] {
  return phase ? [found?.fresnelTime?.value, found?.fresnelTime?.error, found?.caution] : [];
}
