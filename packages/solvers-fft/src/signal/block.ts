import { type QuadraticForm, ScreenError } from '@screen/structure';
import { fresnelPhase } from '../frame';
import { setPhasor } from '../numerics/phasor';
import { smoothStep } from '../numerics/smooth';
import { cycles, transform } from '../numerics/transform';
import type { Carrier } from './options';
import type { PhaseLine } from './phase-line';
import type { Plan } from './plan';

/** A block of the received wave: `field[j] · exp(i (offset + slope · j))` at its node j. */
export interface Block {
  readonly field: Float64Array;
  readonly offset: number;
  readonly slope: number;
  /** The screen's own phase behind the first node past the guard, in the terms of `field`. */
  readonly screenPhase: number;
}

const MAX_AIMS = 100;
/** Up to this many points, the propagator of every mode is kept until the tilt changes. */
const KEPT_PROPAGATORS = 2 ** 21;
/** Columns that are transformed together. They stay in the cache. */
const TILE_POINTS = 2 ** 12;

/** The work space that the carriers of one signal share: a block of complex numbers for each mode across the strip. */
export function allocateRows({ size, rows }: Plan): Float64Array[] {
  return Array.from({ length: rows }, () => new Float64Array(2 * size));
}

/**
 * Propagates one carrier from the strip to the line y = 0. A steep screen tilts ever more along a record.
 * A tilt only shifts the pattern, so each block takes its own out and reads the screen where its rays start.
 */
export class BlockPropagator {
  private readonly Z: QuadraticForm;
  private readonly propagators: Float64Array[];
  private readonly taper: Float64Array;
  private readonly field: Float64Array;
  private tilt = 0;
  private propagatorTilt: number | undefined;

  constructor(
    private readonly strip: readonly PhaseLine[],
    private readonly plan: Plan,
    private readonly rows: readonly Float64Array[],
    { xx, xy, yy }: QuadraticForm,
    private readonly carrier: Carrier,
    private readonly slack: number,
    private readonly clipDistance: number,
  ) {
    const distance = carrier.fresnelScale ** 2;
    this.Z = { xx: xx * distance, xy: xy * distance, yy: yy * distance };
    this.propagators = allocateRows({
      ...plan,
      rows: plan.rows * plan.size <= KEPT_PROPAGATORS ? plan.rows : 1,
    });
    this.taper = Float64Array.from({ length: plan.taper }, (_, j) => 1 - smoothStep(j / plan.taper));
    this.field = new Float64Array(2 * plan.size);
  }

  /** The block that starts at node `start`. It overwrites the field of the one before. */
  propagate(start: number): Block {
    const { rows, field } = this;
    this.aim(start);
    const screenPhase = this.illuminate(start - this.shift());
    field.fill(0);
    rows.forEach((row, mode) => {
      this.taperEnds(row);
      transform(row);
      addMirroredProduct(field, row, this.propagator(mode), 1 / (rows.length * this.plan.size));
    });
    this.propagatorTilt = this.tilt;
    transform(field);
    const slope = this.tilt * this.plan.step;
    return { field, slope, offset: slope * this.shift() - fresnelPhase(this.Z, this.tilt, 0), screenPhase };
  }

  private shift(): number {
    return Math.round((this.Z.xx * this.tilt) / this.plan.step);
  }

  private aim(start: number): void {
    const { size, step } = this.plan;
    for (let attempt = 0; attempt < MAX_AIMS; attempt++) {
      const tilt = (this.carrier.phase * this.strip[0].meanSlope(start - this.shift(), size)) / step;
      if (Math.abs(tilt - this.tilt) <= this.slack) return;
      this.tilt = tilt;
    }
    throw new ScreenError('the largest scales of this screen focus too strongly: give it an outer scale');
  }

  /** Fills the rows with the modes across the strip of exp(iφ), less the tilt. Returns the screen phase. */
  private illuminate(start: number): number {
    const { size, guard, step } = this.plan;
    const { rows } = this;
    const gain = this.carrier.phase;
    const slope = this.tilt * step;
    // The phases lie in the second half of each row, so that the field overwrites none that it still needs.
    const phases = this.strip.map((line, mode) => line.read(start, rows[mode].subarray(size)));
    const screenPhase = phases.reduce((sum, phase) => sum + gain * phase[guard], -slope * guard);
    if (rows.length === 1) exponentiate(phases[0], gain, slope, rows[0]);
    else exponentiateColumns(phases, gain, slope, rows);
    return screenPhase;
  }

  /** Towards a constant of the row and not towards 0, so that the error shrinks with the strength. */
  private taperEnds(row: Float64Array): void {
    const { size, taper } = this.plan;
    for (let j = 0; j < taper; j++) {
      const loss = this.taper[j];
      for (let part = 0; part < 2; part++) {
        const [left, right] = [2 * j + part, 2 * (size - 1 - j) + part];
        row[left] += loss * (row[size + part] - row[left]);
        row[right] += loss * (row[size + part] - row[right]);
      }
    }
  }

  private propagator(mode: number): Float64Array {
    const isKept = this.propagators.length === this.plan.rows;
    const propagator = this.propagators[isKept ? mode : 0];
    if (!isKept || this.propagatorTilt !== this.tilt) this.setPropagator(mode, propagator);
    return propagator;
  }

  private setPropagator(mode: number, propagator: Float64Array): void {
    const { size, step, rows, rowStep, reach } = this.plan;
    const { Z, tilt } = this;
    const ky = (2 * Math.PI * cycles(mode, rows)) / (rows * rowStep);
    const shift = this.shift() * step;
    const clip = this.clipDistance / this.carrier.fresnelScale ** 2;
    for (let bin = 0; bin < size; bin++) {
      const kx = (2 * Math.PI * cycles(bin, size)) / (size * step);
      const stray = Z.xx * kx + Z.xy * ky;
      // The faint waves that would stray beyond the guard arrive from its edge: as incoherent, but seamless.
      const excess = clip * Math.abs(stray) - reach;
      const lag = fresnelPhase(Z, kx, ky) - (excess > 0 ? (excess * excess) / (2 * clip * Z.xx) : 0);
      setPhasor(propagator, 2 * bin, kx * shift - tilt * stray - lag);
    }
  }
}

function exponentiate(phase: Float64Array, gain: number, slope: number, out: Float64Array): void {
  for (let j = 0; j < phase.length; j++) setPhasor(out, 2 * j, gain * phase[j] - slope * j);
}

/** Adds a filtered spectrum with its frequencies negated, so that a forward transform inverts the sum. */
function addMirroredProduct(
  sum: Float64Array,
  spectrum: Float64Array,
  response: Float64Array,
  scale: number,
): void {
  const { length } = spectrum;
  for (let i = 0; i < length; i += 2) {
    const j = (length - i) & (length - 1);
    sum[j] += scale * (spectrum[i] * response[i] - spectrum[i + 1] * response[i + 1]);
    sum[j + 1] += scale * (spectrum[i] * response[i + 1] + spectrum[i + 1] * response[i]);
  }
}

/** Turns the real Hartley modes of φ in each column into the Fourier modes of exp(i (gain φ − slope x)). */
function exponentiateColumns(
  modes: readonly Float64Array[],
  gain: number,
  slope: number,
  rows: readonly Float64Array[],
): void {
  const count = rows.length;
  const width = Math.min(modes[0].length, TILE_POINTS / count);
  const pairs = new Float64Array(count * width);
  const field = new Float64Array(2 * count * width);
  for (let first = 0; first < modes[0].length; first += width) {
    // Two real columns share one transform, as its real and imaginary parts.
    for (let i = 0; i < count; i++) pairs.set(modes[i].subarray(first, first + width), i * width);
    transform(pairs, width / 2);
    exponentiatePairs(pairs, width, gain, slope, first, field);
    transform(field, width);
    for (let i = 0; i < count; i++)
      rows[i].set(field.subarray(2 * i * width, 2 * (i + 1) * width), 2 * first);
  }
}

/** A Hartley transform is Re − Im of the Fourier transform, and the bins k and −k separate the columns of a pair. */
function exponentiatePairs(
  pairs: Float64Array,
  width: number,
  gain: number,
  slope: number,
  first: number,
  field: Float64Array,
): void {
  for (let row = 0; row < pairs.length; row += width) {
    const mirror = (pairs.length - row) & (pairs.length - 1);
    for (let j = 0; j < width; j += 2) {
      const re = pairs[row + j];
      const im = pairs[row + j + 1];
      const otherRe = pairs[mirror + j];
      const otherIm = pairs[mirror + j + 1];
      const trend = slope * (first + j);
      setPhasor(field, 2 * (row + j), 0.5 * gain * (re + otherRe - im + otherIm) - trend);
      setPhasor(field, 2 * (row + j + 1), 0.5 * gain * (im + otherIm + re - otherRe) - trend - slope);
    }
  }
}
