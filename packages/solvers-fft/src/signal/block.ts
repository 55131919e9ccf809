import { type QuadraticForm, ScreenError } from '@screen/structure';
import { fresnelPhase } from '../frame';
import { setPhasor } from '../numerics/phasor';
import { smoothStep } from '../numerics/smooth';
import { cycles, filterAndMirror, transform } from '../numerics/transform';
import { fieldModes, fieldOnLine, fieldSum, type Lighting } from './across';
import type { Averager } from './averager';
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
  /** The intensity at each node, averaged over the footprint if there is one. */
  readonly averaged?: Float64Array;
}

/** What the carriers of one signal share. */
export interface Workspace {
  readonly strip: readonly PhaseLine[];
  readonly plan: Plan;
  readonly Z: QuadraticForm;
  readonly averager?: Averager;
  /** A block for each mode across the strip. */
  readonly rows: readonly Float64Array[];
}

const MAX_AIMS = 100;

export function createWorkspace(parts: Omit<Workspace, 'rows'>): Workspace {
  const { size, rows } = parts.plan;
  const length = isSeparable(parts) ? size : 2 * size;
  return { ...parts, rows: Array.from({ length: rows }, () => new Float64Array(length)) };
}

/** Whether the strip can be summed across first: on a line, or for round irregularities and a point receiver. */
function isSeparable({ plan, Z, averager }: Omit<Workspace, 'rows'>): boolean {
  return Z.xy === 0 && (plan.rows === 1 || !averager);
}

/**
 * Propagates one carrier from the strip to the line y = 0. A steep screen tilts ever more along a record.
 * A tilt only shifts the pattern, so each block takes its own out and reads the screen where its rays start.
 */
export class BlockPropagator {
  private readonly plan: Plan;
  private readonly Z: QuadraticForm;
  private readonly propagator: Float64Array;
  private readonly acrossWeights: Float64Array;
  private readonly taper: Float64Array;
  private readonly field: Float64Array;
  private readonly averaged: Float64Array | undefined;
  private tilt = 0;
  private propagatorTilt: number | undefined;

  constructor(
    private readonly workspace: Workspace,
    private readonly carrier: Carrier,
    private readonly slack: number,
    private readonly clipDistance: number,
  ) {
    const { plan, averager } = workspace;
    const { xx, xy, yy } = workspace.Z;
    this.plan = plan;
    this.averaged = averager && new Float64Array(plan.size);
    const distance = carrier.fresnelScale ** 2;
    this.Z = { xx: xx * distance, xy: xy * distance, yy: yy * distance };
    this.propagator = new Float64Array(2 * plan.size);
    this.acrossWeights = this.weightsAcross();
    this.taper = Float64Array.from({ length: plan.taper }, (_, j) => 1 - smoothStep(j / plan.taper));
    this.field = new Float64Array(2 * plan.size);
  }

  /** The block that starts at node `start`. It overwrites the field of the one before. */
  propagate(start: number): Block {
    const { workspace, field, averaged } = this;
    const { strip, rows, averager } = workspace;
    const { size, guard, step } = this.plan;
    this.aim(start);
    const lighting = { gain: this.carrier.phase, slope: this.tilt * step };
    const { gain, slope } = lighting;
    // The phases lie at the end of each row, so that the field overwrites none that it still needs.
    const phases = strip.map((line, mode) => line.read(start - this.shift(), rows[mode].subarray(-size)));
    const screenPhase = phases.reduce((sum, phase) => sum + gain * phase[guard], -slope * guard);
    if (isSeparable(workspace)) this.propagateSeparately(phases, lighting);
    else this.propagateEachMode(phases, lighting);
    if (averaged) averager?.average(rows.length === 1 ? [field] : rows, averaged);
    transform(field);
    const offset = slope * this.shift() - fresnelPhase(this.Z, this.tilt, 0);
    return { field, slope, offset, screenPhase, averaged };
  }

  /** Across the scan first, which leaves one row to propagate along it. */
  private propagateSeparately(phases: readonly Float64Array[], lighting: Lighting): void {
    const { field } = this;
    if (phases.length === 1) fieldOnLine(phases[0], lighting, field);
    else fieldSum(phases, lighting, this.acrossWeights, field);
    this.taperEnds(field);
    transform(field);
    if (this.propagatorTilt !== this.tilt) this.setPropagator(0);
    filterAndMirror(field, this.propagator);
  }

  private propagateEachMode(phases: readonly Float64Array[], lighting: Lighting): void {
    const { field } = this;
    const { rows } = this.workspace;
    fieldModes(phases, lighting, rows);
    field.fill(0);
    rows.forEach((row, mode) => {
      this.taperEnds(row);
      transform(row);
      this.setPropagator(mode);
      filterAndMirror(row, this.propagator);
      for (let i = 0; i < row.length; i++) field[i] += row[i] / rows.length;
    });
  }

  /** What each row of the screen gives to y = 0: the transform of the propagator across the scan. */
  private weightsAcross(): Float64Array {
    const { rows } = this.plan;
    const weights = new Float64Array(2 * rows);
    for (let mode = 0; mode < rows; mode++)
      setPhasor(weights, 2 * mode, -fresnelPhase(this.Z, 0, this.wavenumberAcross(mode)));
    if (rows > 1) transform(weights);
    return weights.map((weight) => weight / rows);
  }

  private wavenumberAcross(mode: number): number {
    const { rows, rowStep } = this.plan;
    return (2 * Math.PI * cycles(mode, rows)) / (rows * rowStep);
  }

  private shift(): number {
    return Math.round((this.Z.xx * this.tilt) / this.plan.step);
  }

  private aim(start: number): void {
    const { size, step } = this.plan;
    for (let attempt = 0; attempt < MAX_AIMS; attempt++) {
      const tilt =
        (this.carrier.phase * this.workspace.strip[0].meanSlope(start - this.shift(), size)) / step;
      if (Math.abs(tilt - this.tilt) <= this.slack) return;
      this.tilt = tilt;
    }
    throw new ScreenError('the largest scales of this screen focus too strongly: give it an outer scale');
  }

  /** Towards a constant of the row and not towards 0, so that the error shrinks with the strength. */
  private taperEnds(row: Float64Array): void {
    const { size, taper } = this.plan;
    for (let j = 0; j < taper; j++) {
      const loss = this.taper[j];
      for (let part = 0; part < 2; part++) {
        const left = 2 * j + part;
        const right = 2 * (size - 1 - j) + part;
        row[left] += loss * (row[size + part] - row[left]);
        row[right] += loss * (row[size + part] - row[right]);
      }
    }
  }

  private setPropagator(mode: number): void {
    const { size, step, reach } = this.plan;
    const { Z, tilt, propagator } = this;
    const ky = this.wavenumberAcross(mode);
    const lagAcross = fresnelPhase(Z, 0, ky);
    const shift = this.shift() * step;
    const clip = this.clipDistance / this.carrier.fresnelScale ** 2;
    for (let bin = 0; bin < size; bin++) {
      const kx = (2 * Math.PI * cycles(bin, size)) / (size * step);
      const stray = Z.xx * kx + Z.xy * ky;
      // The faint waves that would stray beyond the guard arrive from its edge: as incoherent, but seamless.
      const excess = clip * Math.abs(stray) - reach;
      const lag =
        0.5 * kx * (stray + Z.xy * ky) + lagAcross - (excess > 0 ? (excess * excess) / (2 * clip * Z.xx) : 0);
      setPhasor(propagator, 2 * bin, kx * shift - tilt * stray - lag);
    }
    this.propagatorTilt = tilt;
  }
}
