/** HDF5, and so NetCDF 4 (BiScEF among them) and MAT 7.3, through the HDF Group's library as h5wasm builds it. */

import { InputError } from '@screen/core';
import type { Dataset, Group } from 'h5wasm';
import { startsWith, viewOf } from '../file/bytes';
import type { Reader } from '../file/reader';
import { asDamage, sizeGuard } from '../file/unpack';
import { MAX_COLUMNS } from '../limits';
import { arraysTable, type NamedArray, type Values } from '../table/arrays';

const SIGNATURE = '\x89HDF\r\n\x1a\n';
/** Classes of datatype. */
const [INTEGER, FLOAT, STRING, COMPOUND] = [0, 1, 3, 6];
/** What NetCDF leaves in a float that was never written. */
const NETCDF_FILL = 9.969209968386869e36;
const MOST_OBJECTS = 4 * MAX_COLUMNS;
/** Those that are read hold one value, or a few. */
const MOST_ATTRIBUTE_VALUES = 1024;
let opened = 0;

export const hdf5: Reader = {
  name: 'hdf5',
  claims: ({ head }) =>
    [0, 512, 1024, 2048].some((offset) => startsWith(head, SIGNATURE, offset)) ||
    startsWith(head, '\0\x02IM', 124),
  async read(file, { column }) {
    const [bytes, library] = await Promise.all([file.bytes(), import('h5wasm')]);
    const module = await library.ready;
    // The library reports a fault on its own standard error. Its other way, an exception, leaks its stack each time.
    let hasFault = false;
    const write = (_stream: unknown, _bytes: unknown, _offset: number, length: number) => {
      hasFault = true;
      return length;
    };
    Object.assign((module.FS as unknown as { streams: object[] }).streams[2], { stream_ops: { write } });
    // In the library's own file system, which is memory.
    const path = `/input-${opened++}`;
    module.FS.writeFile(path, bytes, { canOwn: true } as object);
    let root: InstanceType<typeof library.File> | undefined;
    try {
      checkHeaps(bytes);
      root = new library.File(path, 'r');
      const claim = sizeGuard();
      const arrays = datasetsOf(root).flatMap((dataset) => arraysOf(dataset, claim));
      const format =
        'BiScEFVersion' in root.attrs ? 'BiScEF (S4s1 to S4s3 are taken as corrected for noise)' : 'HDF5';
      const table = arraysTable(format, arrays, column);
      if (hasFault) throw new RangeError();
      return table;
    } catch (error) {
      throw asDamage(hasFault ? undefined : error, 'HDF5');
    } finally {
      try {
        root?.close();
      } catch {
        // The damage has been reported.
      }
      module.FS.unlink(path);
    }
  },
};

/** The library loops for ever over a global heap, where strings are kept, whose objects do not lead to its end. */
function checkHeaps(bytes: Uint8Array): void {
  const view = viewOf(bytes);
  const first = 'G'.charCodeAt(0);
  for (let start = bytes.indexOf(first); start >= 0; start = bytes.indexOf(first, start + 1)) {
    if (bytes[start + 4] !== 1 || !startsWith(bytes, 'GCOL\x01\0\0\0', start)) continue;
    const end = start + view.getUint32(start + 8, true);
    for (let at = start + 16; at + 16 <= end; start = at - 1) {
      const size = view.getUint32(at + 8, true);
      // Object 0 is the free space, and counts its own 16 bytes of header.
      const step = view.getUint16(at, true) === 0 ? size : 16 + 8 * Math.ceil(size / 8);
      at += step;
      if (step < 16 || at > end) throw new Error('a heap has a wrong size');
    }
  }
}

/** Groups may link to one another in a ring, which the limit ends. */
function datasetsOf(root: Group): Dataset[] {
  const objects: (Group | Dataset)[] = [root];
  for (const object of objects) {
    if (!('keys' in object) || object.path.split('/').length > 16) continue;
    // MATLAB keeps the contents of cells and objects under #refs# and #subsystem#.
    for (const key of object.keys().filter((name) => !name.startsWith('#'))) {
      const child = object.get(key);
      if (child && ('keys' in child || 'slice' in child)) objects.push(child);
      if (objects.length > MOST_OBJECTS)
        throw new InputError(`the file has more than ${MOST_OBJECTS} groups and arrays, which is the limit`);
    }
  }
  return objects.filter((object) => 'slice' in object);
}

function arraysOf(dataset: Dataset, claim: (bytes: number) => void): NamedArray[] {
  const { attrs, metadata } = dataset;
  const attribute = (...names: string[]) => {
    const found = names.map((name) => attrs[name]).find(Boolean);
    if (!found) return undefined;
    // The library would follow the lengths within any other type, however absurd.
    const { type, total_size } = found.metadata;
    if (![INTEGER, FLOAT, STRING].includes(type) || total_size > MOST_ATTRIBUTE_VALUES)
      throw new Error('an attribute is not a number or a text');
    return [found.json_value].flat()[0];
  };
  const isNumbers =
    /^(?:undefined|double|single|logical|u?int\d+)$/.test(String(attribute('MATLAB_class'))) &&
    !attrs.MATLAB_empty;
  if (!metadata.shape || !isNumbers || /^This is a netCDF dimension/.test(String(attribute('NAME'))))
    return [];
  const unit = attribute('units', 'Unit', 'unit', 'Units');
  const common = {
    shape: metadata.shape,
    order: 'row-major' as const,
    unit: typeof unit === 'string' ? unit : undefined,
  };
  const name = dataset.path.slice(1);
  let cached: Values | undefined;
  const read = () => {
    if (!cached) {
      const count = (sides: readonly number[] | null) =>
        (sides ?? []).reduce((product, side) => product * side, 1);
      // A record or a string becomes an object, which takes more room than its bytes.
      const size = metadata.type <= FLOAT ? metadata.size : 64 + 2 * metadata.size;
      claim(size * Math.max(count(metadata.shape), count(metadata.chunks)));
      cached = (metadata.shape?.length ? dataset.value : [dataset.value]) as Values;
    }
    return cached;
  };
  if (metadata.type === COMPOUND) {
    return (metadata.compound_type?.members ?? []).flatMap((member, index) => {
      const part = ({ r: '_re', real: '_re', i: '_im', imag: '_im' } as Record<string, string>)[member.name];
      const isComplex = typeof part === 'string' && metadata.compound_type?.members[0].name[0] === 'r';
      const field = () => Array.from(read() as unknown[][], (record) => record[index]);
      return [INTEGER, FLOAT, STRING].includes(member.type)
        ? { ...common, name: name + (isComplex ? part : `/${member.name}`), read: field }
        : [];
    });
  }
  if (metadata.type === STRING) return [{ ...common, name, read }];
  if (metadata.type > FLOAT) return [];
  // The conventions of NetCDF.
  const fills = [attribute('_FillValue'), attribute('missing_value'), NETCDF_FILL].map((fill) =>
    Number(fill ?? Number.NaN),
  );
  const [scale, offset] = [Number(attribute('scale_factor') ?? 1), Number(attribute('add_offset') ?? 0)];
  const isPlain = scale === 1 && offset === 0;
  const unpacked = () => {
    const values = read() as Float64Array;
    if (isPlain && !values.some((value) => fills.includes(Number(value)))) return values;
    const wide = Float64Array.from(values, (value) =>
      fills.includes(Number(value)) ? Number.NaN : Number(value) * scale + offset,
    );
    return isPlain && (values as Values) instanceof Float32Array ? new Float32Array(wide) : wide;
  };
  return [{ ...common, name, read: unpacked }];
}
