import { Random } from '../numerics/random';
import { smoothStep } from '../numerics/smooth';
import { filterAndMirror, nextPowerOfTwo, transform } from '../numerics/transform';

/** Taps on each side of the centre. */
export const FILTER_REACH = 512;
const OVERLAP = 2 * FILTER_REACH;
const DESIGN_SIZE = 4 * FILTER_REACH;
export const DESIGN_BINS = DESIGN_SIZE / 2 + 1;
const LONG_TRANSFORM = 16 * FILTER_REACH;
const NOISE_CHUNK = 512;

const TAP_TAPER = Float64Array.from({ length: FILTER_REACH + 1 }, (_, i) =>
  smoothStep(2 - (2 * i) / FILTER_REACH),
);

const buffer = () => new Float64Array(2 * LONG_TRANSFORM);
const scratch = { random: new Random(), noise: buffer(), halves: buffer() };

/** In radians a sample, from 0 to π. */
export function designFrequency(bin: number): number {
  return (2 * Math.PI * bin) / DESIGN_SIZE;
}

/** Shapes endless white noise, any stretch of which is drawn on demand, to one band of a spectrum. */
export class BandFilter {
  private readonly taps = new Float64Array(2 * FILTER_REACH + 1);
  private readonly responses = new Map<number, Float64Array>();

  /** `power` is the two-sided spectrum at each {@link designFrequency}. */
  constructor(power: Float64Array) {
    const gains = scratch.halves.subarray(0, 2 * DESIGN_SIZE).fill(0);
    for (let bin = 0; bin < DESIGN_BINS; bin++) {
      const gain = Math.sqrt(power[bin]);
      gains[2 * bin] = gain;
      gains[2 * ((DESIGN_SIZE - bin) % DESIGN_SIZE)] = gain;
    }
    // The gains are real and even, so the forward transform inverts them too.
    transform(gains);
    for (let i = 0; i <= FILTER_REACH; i++) {
      this.taps[FILTER_REACH + i] = this.taps[FILTER_REACH - i] = (gains[2 * i] * TAP_TAPER[i]) / DESIGN_SIZE;
    }
  }

  /** How many samples to draw at a time, to keep about `span` of them: what one transform gives. */
  pieceLength(span: number): number {
    return 2 * (Math.min(LONG_TRANSFORM, Math.max(DESIGN_SIZE, nextPowerOfTwo(span / 2))) - OVERLAP);
  }

  /**
   * Fills a piece with the samples from `start` on of the process that `key` names, by overlap-save. Its two halves
   * share one transform, as the real and imaginary parts.
   */
  draw(key: readonly number[], start: number, piece: Float64Array): void {
    const half = piece.length / 2;
    const size = half + OVERLAP;
    const noise = whiteNoise(key, start, piece.length);
    const halves = scratch.halves.subarray(0, 2 * size);
    for (let i = 0; i < size; i++) {
      halves[2 * i] = noise[i];
      halves[2 * i + 1] = noise[half + i];
    }
    transform(halves);
    filterAndMirror(halves, this.response(size));
    transform(halves);
    for (let i = 0; i < half; i++) {
      piece[i] = halves[2 * (i + OVERLAP)];
      piece[half + i] = halves[2 * (i + OVERLAP) + 1];
    }
  }

  private response(size: number): Float64Array {
    let response = this.responses.get(size);
    if (!response) {
      response = new Float64Array(2 * size);
      for (let i = 0; i < this.taps.length; i++) response[2 * i] = this.taps[i];
      transform(response);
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
