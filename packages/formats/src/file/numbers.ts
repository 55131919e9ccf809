/** By NumPy's codes. */
const TYPES = {
  f4: Float32Array,
  f8: Float64Array,
  i1: Int8Array,
  i2: Int16Array,
  i4: Int32Array,
  i8: BigInt64Array,
  u1: Uint8Array,
  u2: Uint16Array,
  u4: Uint32Array,
  u8: BigUint64Array,
};
export type NumberType = keyof typeof TYPES;

export function isNumberType(code: string): code is NumberType {
  return Object.hasOwn(TYPES, code);
}

/** The numbers in some bytes, on a machine that is little-endian, as all that run JavaScript are. */
export function numbersIn(
  bytes: Uint8Array,
  type: NumberType,
  littleEndian: boolean,
): ArrayLike<number | bigint> {
  const size = TYPES[type].BYTES_PER_ELEMENT;
  const copy = new Uint8Array(bytes.subarray(0, bytes.length - (bytes.length % size)));
  for (let at = 0; !littleEndian && at < copy.length; at += size) copy.subarray(at, at + size).reverse();
  return new TYPES[type](copy.buffer);
}
