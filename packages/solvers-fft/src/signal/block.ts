import { type QuadraticForm, ScreenError } from '@screen/structure';
import type FFT from 'fft.js';
import { fresnelPhase } from '../frame';
import { setPhasor } from '../numerics/phasor';
import { smoothStep } from '../numerics/smooth';
import { cycles, filterAndMirror, transformOf } from '../numerics/transform';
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

/** The transform and the work space that the carriers of one signal share. */
export class Workspace {
  readonly fft: FFT;
  readonly rows: Float64Array[];
  readonly spectrum: Float64Array;
  readonly sum: Float64Array;
  readonly phase: Float64Array;

  constructor({ size, rows }: Plan) {
    this.fft = transformOf(size);
    this.rows = Array.from({ length: rows }, () => new Float64Array(2 * size));
    this.spectrum = new Float64Array(2 * size);
    this.phase = new Float64Array(size);
    this.sum = new Float64Array(rows > 1 ? 2 * size : 0);
  }
}

/**
 * Propagates one carrier from the strip to the line y = 0. A steep screen tilts ever more along a record.
 * A tilt only shifts the pattern, so each block takes its own out and reads the screen where its rays start.
 */
export class BlockPropagator {
  private readonly Z: QuadraticForm;
  private readonly propagator: Float64Array;
  private readonly field: Float64Array;
  private tilt = 0;
  private propagatorTilt: number | undefined;

  constructor(
    private readonly strip: readonly PhaseLine[],
    private readonly plan: Plan,
    private readonly work: Workspace,
    { xx, xy, yy }: QuadraticForm,
    private readonly carrier: Carrier,
    private readonly slack: number,
    private readonly clipDistance: number,
  ) {
    const distance = carrier.fresnelScale ** 2;
    this.Z = { xx: xx * distance, xy: xy * distance, yy: yy * distance };
    this.propagator = new Float64Array(2 * plan.size);
    this.field = new Float64Array(2 * plan.size);
  }

  /** The block that starts at node `start`. It overwrites the field of the one before. */
  propagate(start: number): Block {
    const { fft, rows, spectrum, sum } = this.work;
    this.aim(start);
    const screenPhase = this.illuminate(start - this.shift());
    sum.fill(0);
    rows.forEach((row, mode) => {
      this.taperEnds(row);
      fft.transform(spectrum, row);
      if (rows.length > 1 || this.propagatorTilt !== this.tilt) this.setPropagator(mode);
      filterAndMirror(spectrum, this.propagator);
      for (let i = 0; i < sum.length; i++) sum[i] += spectrum[i] / rows.length;
    });
    const { field } = this;
    fft.transform(field, rows.length > 1 ? sum : spectrum);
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
    const { rows, phase } = this.work;
    const gain = this.carrier.phase;
    const slope = this.tilt * step;
    if (rows.length === 1) {
      this.strip[0].read(start, phase);
      exponentiate(phase, gain, slope, rows[0]);
      return gain * phase[guard] - slope * guard;
    }
    let screenPhase = -slope * guard;
    this.strip.forEach((line, mode) => {
      line.read(start, phase);
      const row = rows[mode];
      for (let j = 0; j < size; j++) row[2 * j] = gain * phase[j] - (mode ? 0 : slope * j);
      screenPhase += gain * phase[guard];
    });
    exponentiateColumns(rows);
    return screenPhase;
  }

  /** Towards a constant of the row and not towards 0, so that the error shrinks with the strength. */
  private taperEnds(row: Float64Array): void {
    const { size, taper } = this.plan;
    for (let j = 0; j < taper; j++) {
      const loss = 1 - smoothStep(j / taper);
      for (let part = 0; part < 2; part++) {
        const [left, right] = [2 * j + part, 2 * (size - 1 - j) + part];
        row[left] += loss * (row[size + part] - row[left]);
        row[right] += loss * (row[size + part] - row[right]);
      }
    }
  }

  private setPropagator(mode: number): void {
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
      setPhasor(this.propagator, 2 * bin, kx * shift - tilt * stray - lag);
    }
    this.propagatorTilt = tilt;
  }
}

function exponentiate(phase: Float64Array, gain: number, slope: number, out: Float64Array): void {
  for (let j = 0; j < phase.length; j++) setPhasor(out, 2 * j, gain * phase[j] - slope * j);
}

/** Turns the real Hartley modes of φ in each column into the Fourier modes of exp(iφ). */
function exponentiateColumns(rows: readonly Float64Array[]): void {
  const count = rows.length;
  const fft = transformOf(count);
  const column = new Float64Array(2 * count);
  const values = new Float64Array(2 * count);
  for (let at = 0; at < rows[0].length; at += 2) {
    for (let i = 0; i < count; i++) {
      column[2 * i] = rows[i][at];
      column[2 * i + 1] = 0;
    }
    fft.transform(values, column);
    for (let i = 0; i < 2 * count; i += 2) setPhasor(column, i, values[i] - values[i + 1]);
    fft.transform(values, column);
    for (let i = 0; i < count; i++) {
      rows[i][at] = values[2 * i];
      rows[i][at + 1] = values[2 * i + 1];
    }
  }
}
