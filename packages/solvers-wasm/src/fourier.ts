import { binary } from './generated/fourier';
import { lazyModule } from './simd-module';

interface Exports {
  fillTwiddles(table: number, n: number): void;
  transform(table: number, n: number, columns: number, data: number, spare: number): number;
}

const load = lazyModule<Exports>(binary);
/** The scratch area begins with the twiddle factors of every length up to this one, which fill as many doubles. */
let tabulated = 2;

/** The twin of `plainTransform` in `@screen/solvers-fft`. */
export function simdTransform(data: Float64Array, columns = 1): void {
  const module = load();
  const { exports, base } = module;
  const { length } = data;
  const n = length / (2 * columns);
  const start = Math.max(tabulated, n);
  const scratch = module.scratch(start + 2 * length);
  for (; tabulated < n; tabulated *= 2) exports.fillTwiddles(base, 2 * tabulated);
  scratch.set(data, start);
  const result =
    (exports.transform(base, n, columns, base + 8 * start, base + 8 * (start + length)) - base) / 8;
  data.set(scratch.subarray(result, result + length));
}
