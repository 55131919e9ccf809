/** MAT-files of MATLAB 5 to 7 (MathWorks, "MAT-File Format", chapter 1): numeric arrays, also within a structure. */
import { InputError } from '@screen/core';
import { join, startsWith, viewOf } from '../file/bytes';
import { DamageError } from '../file/damage';
import { type NumberType, numbersIn } from '../file/numbers';
import type { Reader } from '../file/reader';
import { asDamage, sizeGuard } from '../file/unpack';
import { arraysTable, listArrays, type NamedArray } from '../table/arrays';
import { endingIn } from '../table/extend';

const HEADER_BYTES = 128;
const NUMBER_TYPES: Record<number, NumberType> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};
const [MATRIX, COMPRESSED] = [14, 15];
/** Classes of array: 6 to 15 are the numeric ones. */
const [STRUCTURE, FIRST_NUMERIC, LAST_NUMERIC] = [2, 6, 15];
const DEEPEST = 8;

interface Element {
  readonly type: number;
  readonly data: Uint8Array;
}

export const mat5: Reader = {
  name: 'mat5',
  claims: ({ head }) => startsWith(head, '\0\x01IM', 124) || startsWith(head, '\x01\0MI', 124),
  async read(file, { column }) {
    const [bytes, { Unzlib }] = await Promise.all([file.bytes(), import('fflate')]);
    const little = startsWith(bytes, 'IM', 126);
    const claim = sizeGuard();
    /** An element's tag gives its size, so the rest is unpacked only if that is within the limit. */
    function unpack(packed: Uint8Array): Uint8Array {
      const parts: Uint8Array[] = [];
      let [length, size] = [0, -1];
      const stream = new Unzlib((part) => {
        length += part.length;
        parts.push(part);
        if (size < 0 && length >= 8) {
          size = 8 + viewOf(join(parts)).getUint32(4, little);
          claim(size);
        }
        if (size >= 0 && length > size + 8) throw new RangeError();
      });
      for (let at = 0; at < packed.length; at += 4096)
        stream.push(packed.subarray(at, at + 4096), at + 4096 >= packed.length);
      return join(parts);
    }
    const arrays: NamedArray[] = [];
    try {
      for (const element of elementsOf(bytes.subarray(HEADER_BYTES), little)) {
        const [variable] = element.type === COMPRESSED ? elementsOf(unpack(element.data), little) : [element];
        for (const array of arraysOf(variable, little)) arrays.push(array);
      }
    } catch (error) {
      const damage = asDamage(error, 'MAT');
      // A lost array may be the one that was meant, so the others are read only if one is asked for.
      if (!(damage instanceof DamageError) || arrays.length === 0) throw damage;
      if (column === undefined)
        throw new InputError(
          `${damage.message}: what is whole, ${listArrays(arrays)}, can be chosen with --column`,
        );
      return endingIn(damage, arraysTable('MAT-file', arrays, column));
    }
    return arraysTable('MAT-file', arrays, column);
  },
};

function* elementsOf(bytes: Uint8Array, little: boolean): Generator<Element, void> {
  const view = viewOf(bytes);
  for (let at = 0; at < bytes.length; ) {
    const tag = view.getUint32(at, little);
    // Up to four bytes share the eight of their tag.
    const [type, size, start] =
      tag >>> 16 ? [tag & 0xffff, tag >>> 16, at + 4] : [tag, view.getUint32(at + 4, little), at + 8];
    if (start + size > bytes.length) throw new RangeError();
    yield { type, data: bytes.subarray(start, start + size) };
    at = type === COMPRESSED ? start + size : at + 8 * Math.ceil((start + size - at) / 8);
  }
}

function* arraysOf(
  { type, data }: Element,
  little: boolean,
  path: readonly string[] = [],
): Generator<NamedArray, void> {
  if (type !== MATRIX || data.length === 0 || path.length > DEEPEST) return;
  const elements = elementsOf(data, little);
  const next = () => elements.next().value as Element;
  const numbers = (element: Element) => numbersIn(element.data, NUMBER_TYPES[element.type], little);
  const text = (bytes: Uint8Array) => /^\w*/.exec(String.fromCharCode(...bytes.subarray(0, 64)))?.[0] ?? '';
  const flags = viewOf(next().data).getUint32(0, little);
  const kind = flags & 0xff;
  if (kind !== STRUCTURE && (kind < FIRST_NUMERIC || kind > LAST_NUMERIC)) return;
  const shape = Array.from(numbersIn(next().data.subarray(0, 128), 'u4', little), Number);
  const count = shape.reduce((product, side) => product * side, 1);
  const own = text(next().data);
  const names = path.length > 0 ? path : [own];
  // The variable without a name is MATLAB's own store of objects.
  if (names[0] === '') return;
  if (kind === STRUCTURE) {
    const width = Number(numbers(next())[0]);
    const fields = next().data;
    for (let at = 0; count === 1 && width > 0 && at < fields.length; at += width) {
      yield* arraysOf(next(), little, [...names, text(fields.subarray(at, at + width))]);
    }
    return;
  }
  for (const part of flags & 0x800 ? ['_re', '_im'] : ['']) {
    const element = next();
    if (element.data.length !== count * Number(NUMBER_TYPES[element.type][1])) throw new RangeError();
    yield { name: names.join('/') + part, shape, order: 'column-major', read: () => numbers(element) };
  }
}
