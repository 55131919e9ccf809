import { simdTransform, whySimdIsUnavailable } from '@screen/solvers-wasm/internal';
import FFT from 'fft.js';

/** The tables of longer plain transforms are not kept. */
const LARGEST_KEPT = 2 ** 17;
/** WebAssembly never gives memory back, so it gets no more numbers than this. */
const LARGEST_SIMD = 2 ** 22;
const LARGEST_CACHED_SIDE = 128;
const kept = new Map<number, FFT>();

/** Σ f exp(−ikx), in place, of interleaved complex numbers: one sequence, or each column of a matrix stored by rows. */
export function transform(data: Float64Array, columns = 1): void {
  const isSimd = data.length <= LARGEST_SIMD && !whySimdIsUnavailable();
  (isSimd ? simdTransform : plainTransform)(data, columns);
}

export function plainTransform(data: Float64Array, columns = 1): void {
  const size = data.length / (2 * columns);
  const fft = kept.get(size) ?? new FFT(size);
  if (size <= LARGEST_KEPT) kept.set(size, fft);
  const [values, spectrum] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  for (let column = 0; column < columns; column++) {
    const place = (i: number) => 2 * ((i >> 1) * columns + column) + (i & 1);
    for (let i = 0; i < 2 * size; i++) values[i] = data[place(i)];
    fft.transform(spectrum, values);
    for (let i = 0; i < 2 * size; i++) data[place(i)] = spectrum[i];
  }
}

/** The signed number of cycles that bin `index` of a transform stands for. */
export function cycles(index: number, size: number): number {
  return 2 * index > size ? index - size : index;
}

export function nextPowerOfTwo(least: number): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(least)));
}

/**
 * Multiplies a spectrum by a response, divides by its size and negates its frequencies. A forward
 * transform then inverts it.
 */
export function filterAndMirror(spectrum: Float64Array, response: Float64Array): void {
  const { length } = spectrum;
  const scale = 2 / length;
  for (let i = 0; i <= length >> 1; i += 2) {
    const j = (length - i) & (length - 1);
    const re = scale * spectrum[i];
    const im = scale * spectrum[i + 1];
    const otherRe = scale * spectrum[j];
    const otherIm = scale * spectrum[j + 1];
    spectrum[j] = re * response[i] - im * response[i + 1];
    spectrum[j + 1] = re * response[i + 1] + im * response[i];
    spectrum[i] = otherRe * response[j] - otherIm * response[j + 1];
    spectrum[i + 1] = otherRe * response[j + 1] + otherIm * response[j];
  }
}

/** Transforms in place a line of `size` points, or a square of that side stored row by row. */
export class GridTransform {
  constructor(
    private readonly size: number,
    private readonly dim: 1 | 2,
  ) {}

  /** Σ f exp(−ikx). A square comes out transposed, and a second transform turns it back. */
  forward(grid: Float64Array): void {
    this.transformLines(grid);
    if (this.dim === 1) return;
    transpose(grid, this.size);
    this.transformLines(grid);
  }

  /** Undoes {@link forward}. */
  inverse(grid: Float64Array): void {
    for (let i = 1; i < grid.length; i += 2) grid[i] = -grid[i];
    this.forward(grid);
    const scale = 2 / grid.length;
    for (let i = 0; i < grid.length; i += 2) {
      grid[i] *= scale;
      grid[i + 1] *= -scale;
    }
  }

  /** The rows or, in one call, the columns of a square that fits the cache. With the transposition, either will do. */
  private transformLines(grid: Float64Array): void {
    const row = 2 * this.size;
    if (this.dim === 2 && this.size <= LARGEST_CACHED_SIDE) transform(grid, this.size);
    else for (let start = 0; start < grid.length; start += row) transform(grid.subarray(start, start + row));
  }
}

/** In tiles, because a column of a power-of-two square falls on one cache set. */
function transpose(grid: Float64Array, size: number): void {
  const tile = Math.min(size, 8);
  for (let top = 0; top < size; top += tile) {
    for (let left = top; left < size; left += tile) {
      for (let row = top; row < top + tile; row++) {
        for (let column = Math.max(left, row + 1); column < left + tile; column++) {
          const a = 2 * (row * size + column);
          const b = 2 * (column * size + row);
          const re = grid[a];
          const im = grid[a + 1];
          grid[a] = grid[b];
          grid[a + 1] = grid[b + 1];
          grid[b] = re;
          grid[b + 1] = im;
        }
      }
    }
  }
}
