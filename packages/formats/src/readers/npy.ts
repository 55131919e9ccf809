/** NumPy's .npy, versions 1 to 3: one array of real or complex numbers. */
import { InputError } from '@screen/core';
import { startsWith, viewOf } from '../file/bytes';
import { DamageError } from '../file/damage';
import { isNumberType, numbersIn } from '../file/numbers';
import type { Reader } from '../file/reader';
import { arraysTable } from '../table/arrays';
import { endingIn } from '../table/extend';

const SIMULATED = ['intensity', 'phase', 're', 'im'];

export const npy: Reader = {
  name: 'npy',
  claims: ({ head }) => startsWith(head, '\x93NUMPY'),
  async read(file) {
    const bytes = await file.bytes();
    const start =
      bytes.length < 12
        ? 0
        : bytes[6] === 1
          ? 10 + viewOf(bytes).getUint16(8, true)
          : 12 + viewOf(bytes).getUint32(8, true);
    const header = new TextDecoder().decode(bytes.subarray(10, Math.min(start, 10_000)));
    const sides = /'shape': *\(([\d, ]*)\)/.exec(header)?.[1];
    if (sides === undefined || start > bytes.length)
      throw new InputError('the header of the .npy file is damaged or cut short');
    const [, endian, kind, size] = /'descr': *'([<>|])([a-z])(\d+)'/.exec(header) ?? [];
    const isComplex = kind === 'c';
    const type = isComplex ? `f${Number(size) / 2}` : `${kind}${size}`;
    if (!isNumberType(type))
      throw new InputError('the .npy file holds records or objects: save a plain array of numbers');
    const values = numbersIn(bytes.subarray(start), type, endian !== '>');
    const claimed = [...(sides.match(/\d+/g) ?? []).map(Number), isComplex ? 2 : 1].filter(
      (side) => side !== 1,
    );
    const order = /'fortran_order': *True/.test(header) && !isComplex ? 'column-major' : 'row-major';

    const [rows = 1, width = 1] = claimed;
    const whole = Math.min(rows, Math.floor(values.length / width));
    if (whole < rows && (order === 'column-major' || whole <= width)) {
      throw new InputError(
        `the .npy file is cut short: it has ${values.length} numbers for the shape (${sides})`,
      );
    }
    const shape = [whole, ...claimed.slice(1)];
    const table = arraysTable(
      'NumPy array',
      [{ name: 'column', shape, order, read: () => values }],
      undefined,
    );
    const names =
      isComplex && width === 2
        ? ['re', 'im']
        : order === 'row-major'
          ? simulatedNames(values, width)
          : undefined;
    const hasHeader = names?.length === table.columns.length;
    const named = { ...table, hasHeader, ...(hasHeader && { columns: names.map((name) => ({ name })) }) };
    return whole < rows
      ? endingIn(new DamageError(`the .npy file is cut short after ${whole} of ${rows} rows`), named)
      : named;
  },
};

/** `simulate` writes the time and then four columns for each carrier, of which the first is re² + im². */
function simulatedNames(values: ArrayLike<number | bigint>, width: number): string[] | undefined {
  const carriers = (width - 1) / 4;
  const isField = (row: number) => {
    const [intensity, , re, im] = SIMULATED.map((_, at) => Number(values[row * width + 1 + at]));
    return Math.abs((re * re + im * im) / intensity - 1) < 1e-6;
  };
  if (!Number.isInteger(carriers) || carriers < 1 || carriers > 100 || ![0, 1, 2].every(isField))
    return undefined;
  const suffixes = Array.from({ length: carriers }, (_, index) => (carriers > 1 ? `_${index + 1}` : ''));
  return ['time', ...suffixes.flatMap((suffix) => SIMULATED.map((name) => name + suffix))];
}
