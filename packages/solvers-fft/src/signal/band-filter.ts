import { multiply } from '../numerics/phasor';
import { Random } from '../numerics/random';
import { smoothStep } from '../numerics/smooth';
import { transformOf } from '../numerics/transform';

/** Taps on each side of the centre. */
export const FILTER_REACH = 512;
const DESIGN_SIZE = 4 * FILTER_REACH;
const LONG_TRANSFORM = 16 * FILTER_REACH;
const DIRECT_UP_TO = 32;
const NOISE_CHUNK = 256;

/** Shapes endless white noise, any stretch of which is drawn on demand, to one band of a spectrum. */
export class BandFilter {
  private readonly taps = new Float64Array(2 * FILTER_REACH + 1);
  private readonly responses = new Map<number, Float64Array>();

  /** `power(ω)` is the two-sided spectrum at ω radians a sample, 0 ≤ ω ≤ π. */
  constructor(power: (omega: number) => number) {
    const gains = new Float64Array(2 * DESIGN_SIZE);
    for (let bin = 0; bin <= DESIGN_SIZE / 2; bin++) {
      const gain = Math.sqrt(power((2 * Math.PI * bin) / DESIGN_SIZE));
      gains[2 * bin] = gain;
      gains[2 * ((DESIGN_SIZE - bin) % DESIGN_SIZE)] = gain;
    }
    const impulse = new Float64Array(2 * DESIGN_SIZE);
    transformOf(DESIGN_SIZE).inverseTransform(impulse, gains);
    for (let i = -FILTER_REACH; i <= FILTER_REACH; i++) {
      this.taps[FILTER_REACH + i] =
        impulse[2 * Math.abs(i)] * smoothStep(2 - (2 * Math.abs(i)) / FILTER_REACH);
    }
  }

  /** Samples `start` to `start + count − 1` of the process that `key` names. */
  draw(key: readonly number[], start: number, count: number): Float64Array {
    const noise = whiteNoise(key, start - FILTER_REACH, count + 2 * FILTER_REACH);
    const out = new Float64Array(count);
    if (count <= DIRECT_UP_TO) this.convolve(noise, out);
    else this.overlapSave(noise, out);
    return out;
  }

  private convolve(noise: Float64Array, out: Float64Array): void {
    const { taps } = this;
    for (let i = 0; i < out.length; i++) {
      let sum = 0;
      for (let j = 0; j < taps.length; j++) sum += taps[j] * noise[i + j];
      out[i] = sum;
    }
  }

  /** Two segments share each transform, as its real and imaginary parts. */
  private overlapSave(noise: Float64Array, out: Float64Array): void {
    const size = out.length > LONG_TRANSFORM ? LONG_TRANSFORM : DESIGN_SIZE;
    const hop = size - 2 * FILTER_REACH;
    const fft = transformOf(size);
    const response = this.response(size);
    const segments = new Float64Array(2 * size);
    const spectrum = new Float64Array(2 * size);
    for (let start = 0; start < out.length; start += 2 * hop) {
      for (let part = 0; part < 2; part++) {
        const from = start + part * hop;
        for (let i = 0; i < size; i++) segments[2 * i + part] = from + i < noise.length ? noise[from + i] : 0;
      }
      fft.transform(spectrum, segments);
      multiply(spectrum, response);
      fft.inverseTransform(segments, spectrum);
      for (let part = 0; part < 2; part++) {
        const from = start + part * hop;
        const count = Math.min(hop, out.length - from);
        for (let i = 0; i < count; i++) out[from + i] = segments[2 * (i + 2 * FILTER_REACH) + part];
      }
    }
  }

  private response(size: number): Float64Array {
    let response = this.responses.get(size);
    if (!response) {
      const padded = new Float64Array(2 * size);
      for (let i = 0; i < this.taps.length; i++) padded[2 * i] = this.taps[i];
      response = new Float64Array(2 * size);
      transformOf(size).transform(response, padded);
      this.responses.set(size, response);
    }
    return response;
  }
}

function whiteNoise(key: readonly number[], start: number, count: number): Float64Array {
  const first = Math.floor(start / NOISE_CHUNK);
  const skipped = start - first * NOISE_CHUNK;
  const noise = new Float64Array(skipped + count);
  for (let at = 0; at < noise.length; at += NOISE_CHUNK) {
    new Random(...key, first + at / NOISE_CHUNK).fillNormal(
      noise,
      at,
      Math.min(noise.length, at + NOISE_CHUNK),
    );
  }
  return noise.subarray(skipped);
}
