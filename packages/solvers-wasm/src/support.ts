/** A module with one function, `(func (param v128))`: valid only where SIMD is. */
// biome-ignore format: header, type, function and code sections
const PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0,
  1, 5, 1, 96, 1, 123, 0,
  3, 2, 1, 0,
  10, 4, 1, 2, 0, 11,
];

let verdict: { reason: string | undefined } | undefined;

/** Why the SIMD kernels cannot run here, if so. */
export function whySimdIsUnavailable(): string | undefined {
  verdict ??= { reason: probe() };
  return verdict.reason;
}

function probe(): string | undefined {
  if (typeof WebAssembly === 'undefined') return 'this runtime has no WebAssembly';
  const bytes = new Uint8Array(PROBE);
  if (!WebAssembly.validate(bytes)) return 'this runtime has no WebAssembly SIMD';
  try {
    new WebAssembly.Module(bytes);
    return undefined;
  } catch {
    return 'this runtime forbids compiling WebAssembly';
  }
}
