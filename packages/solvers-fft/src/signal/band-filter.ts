import { Random } from '../numerics/random';
import { smoothStep } from '../numerics/smooth';
import { filterAndMirror, nextPowerOfTwo, transformOf } from '../numerics/transform';

/** Taps on each side of the centre. */
export const FILTER_REACH = 512;
const DESIGN_SIZE = 4 * FILTER_REACH;
const LONG_TRANSFORM = 16 * FILTER_REACH;
const DIRECT_UP_TO = 32;
const NOISE_CHUNK = 512;

const buffer = () => new Float64Array(2 * LONG_TRANSFORM);
const scratch = { random: new Random(), noise: buffer(), halves: buffer(), spectrum: buffer() };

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

  /** Fills `out` with the samples from `start` on of the process that `key` names. */
  draw(key: readonly number[], start: number, out: Float64Array): void {
    const count = out.length;
    if (count <= DIRECT_UP_TO) this.convolve(whiteNoise(key, start, count), out);
    else {
      for (let done = 0; done < count; ) {
        const size = Math.min(LONG_TRANSFORM, nextPowerOfTwo((count - done) / 2 + 2 * FILTER_REACH));
        const part = out.subarray(done, done + 2 * (size - 2 * FILTER_REACH));
        this.overlapSave(whiteNoise(key, start + done, part.length), size, part);
        done += part.length;
      }
    }
  }

  private convolve(noise: Float64Array, out: Float64Array): void {
    const { taps } = this;
    for (let i = 0; i < out.length; i++) {
      let sum = 0;
      for (let j = 0; j < taps.length; j++) sum += taps[j] * noise[i + j];
      out[i] = sum;
    }
  }

  /** The two halves of `out` share one transform, as its real and imaginary parts. */
  private overlapSave(noise: Float64Array, size: number, out: Float64Array): void {
    const half = Math.ceil(out.length / 2);
    const overlap = 2 * FILTER_REACH;
    const halves = scratch.halves.subarray(0, 2 * size).fill(0, 2 * (half + overlap));
    const spectrum = scratch.spectrum.subarray(0, 2 * size);
    const second = out.length - half;
    for (let i = 0; i < half + overlap; i++) {
      halves[2 * i] = noise[i];
      halves[2 * i + 1] = noise[second + i];
    }
    const fft = transformOf(size);
    fft.transform(spectrum, halves);
    filterAndMirror(spectrum, this.response(size));
    fft.transform(halves, spectrum);
    for (let i = 0; i < half; i++) {
      out[i] = halves[2 * (i + overlap)];
      out[second + i] = halves[2 * (i + overlap) + 1];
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

/** What the filter reads for those samples. It is overwritten by the next call. */
function whiteNoise(key: readonly number[], start: number, count: number): Float64Array {
  const first = Math.floor((start - FILTER_REACH) / NOISE_CHUNK);
  const skipped = start - FILTER_REACH - first * NOISE_CHUNK;
  const end = skipped + count + 2 * FILTER_REACH;
  for (let at = 0; at < end; at += NOISE_CHUNK) {
    scratch.random.restart([...key, first + at / NOISE_CHUNK]);
    scratch.random.fillNormal(scratch.noise, at, Math.min(end, at + NOISE_CHUNK));
  }
  return scratch.noise.subarray(skipped, end);
}
