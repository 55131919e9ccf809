import type { StructureTable } from '@screen/solvers-quadrature/internal';

const HEADER = 8;
const EXPONENT_BIAS = 1023;

/** How many doubles {@link writeTable} writes. */
export function tableLength(table: StructureTable): number {
  return HEADER + table.data.length;
}

/** Lays a table out, from the even index `at` on, as assembly/table.ts reads it. */
export function writeTable(table: StructureTable, memory: Float64Array, at: number): void {
  const exponents = [table.firstOctave + EXPONENT_BIAS, 0, table.lastOctave + EXPONENT_BIAS, 0];
  new Int32Array(memory.buffer, memory.byteOffset + 8 * at, exponents.length).set(exponents);
  const { edge, alpha, value, slope } = table.low;
  memory.set([edge, alpha, value, slope], at + 2);
  memory.set(table.data, at + HEADER);
}
