import { InputError } from '@screen/core';
import type { TableContent } from '../file/reader';
import { sizeGuard } from '../file/unpack';
import { MAX_COLUMNS } from '../limits';
import { quoteAll } from '../text';
import { isFamiliarName, isTextName, nameKey } from './names';
import type { Row } from './rows';
import type { Column } from './table';

export type Values = ArrayLike<unknown>;

/** A variable of a container, whose values are read only if it is chosen. */
export interface NamedArray extends Column {
  readonly shape: readonly number[];
  readonly order: 'row-major' | 'column-major';
  read(): Values;
}

interface Vector extends Column {
  readonly length: number;
  readonly array: NamedArray;
  readonly first: number;
  readonly stride: number;
}

const ROWS_A_BATCH = 1024;
const RATE = /^(?:fs|rate|(?:sample|sampling)(?:rate|frequency|freq))$/;

/** A table of the arrays of one length: that of `wanted`, if it names one. A matrix gives a column for each line along its longer side. */
export function arraysTable(
  format: string,
  arrays: readonly NamedArray[],
  wanted: string | undefined,
): TableContent {
  if (!arrays.every(({ name }) => isTextName(name))) {
    throw new InputError('the file is damaged: the name of an array is not text');
  }
  const all = arrays.flatMap(vectorsOf);
  const chosen = choose(all, arrays, wanted);
  if (chosen.length > MAX_COLUMNS)
    throw new InputError(`the file has ${chosen.length} arrays: the limit is ${MAX_COLUMNS}`);
  const used = new Set(chosen.map(({ array }) => array));
  const claim = sizeGuard();
  claim(8 * chosen.length * chosen[0].length);
  const values = new Map([...used].map((array) => [array, array.read()]));

  const stated = all.find(({ name, length }) => length === 1 && RATE.test(nameKey(leafOf(name))));
  const rate = Number(stated?.array.read()[0]);
  const hasRate = rate > 1e-9 && rate < 1e12;
  const others = arrays.filter((array) => !used.has(array) && array !== stated?.array);
  const notes = [
    `${format}: ${chosen[0].length} rows`,
    hasRate && `the rate is in ${quoteAll([stated?.name ?? ''])}`,
    others.length > 0 && `left out for their shape: ${listArrays(others)}`,
  ];
  const leaves = chosen.map(({ name }) => leafOf(name));
  const names = new Set(leaves).size === leaves.length ? leaves : chosen.map(({ name }) => name);
  const cells = chosen.map(({ array, first, stride }) => {
    const own = values.get(array) as Values;
    const text = own instanceof Float32Array ? singleText : cellText;
    return (row: number) => text(own[first + row * stride] as number);
  });
  return {
    columns: chosen.map(({ unit }, index) => ({ name: names[index], ...(unit && { unit }) })),
    hasHeader: used.size > 1 || chosen.length === 1,
    notes: [notes.filter(Boolean).join('; ')],
    ...(hasRate && { rate }),
    batches: rowsOf(chosen[0].length, cells),
  };
}

export async function* rowsOf(
  count: number,
  cells: readonly ((row: number) => string)[],
  before = 0,
): AsyncGenerator<Row[], void> {
  for (let start = 0; start < count; start += ROWS_A_BATCH) {
    yield Array.from({ length: Math.min(ROWS_A_BATCH, count - start) }, (_, index) => ({
      line: before + start + index + 1,
      cells: cells.map((cell) => cell(start + index)),
    }));
  }
}

export function cellText(value: unknown): string {
  return value === null || value === undefined || Number.isNaN(value) ? '' : String(value);
}

/** A value of single precision, without the digits that widening it has made up. */
export function singleText(value: number): string {
  const short = Number(value.toPrecision(7));
  return cellText(Math.fround(short) === Math.fround(value) ? short : Number(value.toPrecision(9)));
}

function vectorsOf(array: NamedArray): Vector[] {
  const { name, unit, shape, order } = array;
  const sides = shape.filter((side) => side !== 1);
  if (sides.length < 2) return [{ name, unit, array, length: sides[0] ?? 1, first: 0, stride: 1 }];
  const [slow, fast] = order === 'row-major' ? sides : sides.toReversed();
  if (sides.length > 2 || Math.min(slow, fast) > MAX_COLUMNS) return [];
  const isTall = slow > fast || (slow === fast && order === 'row-major');
  return Array.from({ length: Math.min(slow, fast) }, (_, index) => ({
    name: `${name}_${index + 1}`,
    unit,
    array,
    ...(isTall
      ? { length: slow, first: index, stride: fast }
      : { length: fast, first: index * fast, stride: 1 }),
  }));
}

function choose(all: readonly Vector[], arrays: readonly NamedArray[], wanted = ''): Vector[] {
  const key = nameKey(wanted.split(',')[0]);
  const named =
    all.find(({ name }) => nameKey(name) === key) ?? all.find(({ name }) => nameKey(leafOf(name)) === key);
  const isNear = ({ name }: Vector) =>
    !wanted.includes('/') || named?.name.startsWith(name.slice(0, -leafOf(name).length));
  if (key && named) return all.filter((vector) => vector.length === named.length && isNear(vector));
  const long = all.filter(({ length }) => length > 1);
  const candidates = long.length > 0 ? long : all;
  const familiar = candidates.filter(({ name }) => isFamiliarName(leafOf(name)) || name.endsWith('_re'));
  const lengths = new Set((familiar.length > 0 ? familiar : candidates).map(({ length }) => length));
  if (lengths.size === 1) return all.filter(({ length }) => lengths.has(length));
  if (lengths.size > 1)
    throw new InputError(
      `the file has arrays of several lengths, ${listArrays(arrays)}: choose one with --column`,
      'column',
    );
  throw new InputError(
    `the file has no array of numbers in one or two dimensions${arrays.length > 0 ? `, only ${listArrays(arrays)}` : ''}`,
  );
}

function leafOf(name: string): string {
  return name.slice(name.lastIndexOf('/') + 1);
}

export function listArrays(arrays: readonly NamedArray[]): string {
  return quoteAll(arrays.map(({ name, shape }) => `${name} (${shape.join('×') || 1})`));
}
