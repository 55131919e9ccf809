import {
  type PlaneKernels,
  plainPlaneKernels,
  type StructureTable,
  type WaveRule,
} from '@screen/solvers-quadrature/internal';
import { binary } from './generated/plane';
import { type Kernel, lazyModule } from './simd-module';
import { tableLength, writeTable } from './table-memory';

/** The work area, as assembly/plane.ts reads it, in doubles. */
const X = 0;
const Y = 16;
const ROWS = 32;
const SMALL = 256;
const LARGE = 512;
const VALUES = 768;
const TABLE = VALUES + 16 ** 3;

/** A rule has room for 8192. */
const MAX_NODES = 8000;

const load = lazyModule<Record<keyof PlaneKernels | 'forgetSquares', Kernel>>(binary);

/** The twins take the longer argument of γ to lie within the table: ten decades either side of its scales. */
function holds(table: StructureTable, shortest: number, longest: number): boolean {
  return shortest > table.low.edge && longest < table.high.edge;
}

/** Whether the nodes of a rule surely fit their room, and lie within the table. */
function fits(
  { centre, half, second, step, farStep, ringingEnd, core, logStep, unit }: WaveRule,
  table: StructureTable,
): boolean {
  const count =
    (2 * Math.min(ringingEnd, centre + half) + (second < Infinity ? second : 0)) / step +
    (2 * (centre + half)) / farStep +
    (3 * (6 + Math.log(farStep / core))) / logStep;
  return count < MAX_NODES && 8 * (centre + half) < unit * table.high.edge;
}

/** In the order of assembly/plane-rule.ts. */
function writeRule(rule: WaveRule, memory: Float64Array, at: number): void {
  memory[at] = rule.unit;
  memory[at + 1] = rule.rate;
  memory[at + 2] = rule.first;
  memory[at + 3] = rule.second;
  memory[at + 4] = rule.centre;
  memory[at + 5] = rule.half;
  memory[at + 6] = rule.order;
  memory[at + 7] = rule.kept;
  memory[at + 8] = rule.least;
  memory[at + 9] = rule.core;
  memory[at + 10] = rule.logStep;
  memory[at + 11] = rule.step;
  memory[at + 12] = rule.ringingEnd;
  memory[at + 13] = rule.farStep;
  memory[at + 14] = rule.balanced;
}

function lagIn(table: StructureTable, octave: number): number {
  return 2 ** (table.firstOctave + octave);
}

export function simdPlaneKernels(): PlaneKernels {
  let resident: StructureTable | undefined;
  let memory: Float64Array;
  let values: Float64Array;

  const moduleWith = (table: StructureTable, x?: Float64Array, y?: Float64Array) => {
    const module = load();
    if (table !== resident) {
      memory = module.scratch(TABLE + tableLength(table));
      writeTable(table, memory, TABLE);
      values = memory.subarray(VALUES, TABLE);
      resident = table;
      module.exports.forgetSquares();
    }
    if (x) memory.set(x, X);
    if (y) memory.set(y, Y);
    return module;
  };

  return {
    joined(field, x, y) {
      const { table, U, b, level, gauge, offset } = field;
      if (!holds(table, Math.max(b, x[0], y[0]), b + x[15] + y[15]))
        return plainPlaneKernels.joined(field, x, y);
      const { exports, base } = moduleWith(table, x, y);
      exports.joined(base, base + 8 * TABLE, U, b, level, lagIn(table, gauge), offset);
      return values;
    },
    origin(field, x, y, rows) {
      const { table, U, gauge, unit, level, xx, yy, atRim } = field;
      if (x[15] + y[15] > table.high.edge) return plainPlaneKernels.origin(field, x, y, rows);
      const { exports, base } = moduleWith(table, x, y);
      memory.set(rows, ROWS);
      exports.origin(base, base + 8 * TABLE, U, lagIn(table, gauge), unit, level, xx, yy, atRim);
      return values;
    },
    fresnel(field, x, y) {
      const { table, U, b, gauge, atCusp } = field;
      if (4 * b > table.high.edge) return plainPlaneKernels.fresnel(field, x, y);
      const { exports, base } = moduleWith(table, x, y);
      exports.fresnel(base, base + 8 * TABLE, U, b, lagIn(table, gauge), atCusp);
      return values;
    },
    rings(medium, small, large, versines) {
      const { table, U } = medium;
      if (!holds(table, large[0], 2 * large[255]))
        return plainPlaneKernels.rings(medium, small, large, versines);
      const { exports, base } = moduleWith(table, versines);
      memory.set(small, SMALL);
      memory.set(large, LARGE);
      exports.rings(base, base + 8 * TABLE, U);
      return values;
    },
    product(field, x, y, budget) {
      const { table, U, b, share, rim } = field;
      if (!(holds(table, b, 4 * b) && fits(x, table) && fits(y, table)))
        return plainPlaneKernels.product(field, x, y, budget);
      const { exports, base } = moduleWith(table);
      writeRule(x, memory, X);
      writeRule(y, memory, Y);
      exports.product(base, base + 8 * TABLE, U, b, share, rim, x.first / x.unit);
      budget.spend(memory[X + 1]);
      return memory[X];
    },
    along(medium, b, x) {
      const { table, U } = medium;
      if (!holds(table, b, b + x)) return plainPlaneKernels.along(medium, b, x);
      const { exports, base } = moduleWith(table);
      exports.along(base, base + 8 * TABLE, b, x);
      return U * memory[X];
    },
  };
}
