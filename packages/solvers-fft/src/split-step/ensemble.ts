import type { Budget } from '@screen/core';
import { SimdWaves, whySimdIsUnavailable } from '@screen/solvers-wasm/internal';
import type { Ensemble } from '../ensemble/ensemble';
import type { Grid } from '../ensemble/grid';
import { graininess, missingTilt } from '../ensemble/long-modes';
import type { Pattern } from '../ensemble/statistic';
import { type Point, trueWavenumber } from '../frame';
import { Lattice } from '../lattice';
import { Purpose, Random } from '../numerics/random';
import { type Path, SOURCE_POINTS } from './path';
import { type Scaling, type StackLayer, UNSCALED } from './stack';
import { Stepper } from './stepper';
import { PlainWaves, type Waves } from './waves';

/** A point of the source, as an angle from another, and the weight of that pair. */
interface SourcePoint {
  readonly angle: readonly [number, number];
  readonly weight: number;
}

const CENTRE: SourcePoint[] = [{ angle: [0, 0], weight: 1 }];

/**
 * Patterns behind a stack, or with an aperture, a source or two carriers. Each is the mean of two independent
 * ones, which ride as the real and imaginary parts of one array.
 */
export class PathEnsemble implements Ensemble {
  readonly lattice: Lattice;
  readonly graininess: number;
  private readonly stepper: Stepper;
  /** What the receiver passes of the power in each mode. Absent if it passes all. */
  private readonly gains: Float64Array | undefined;
  /** The same between two carriers. */
  private readonly crossGains: Float64Array | undefined;
  /** For each layer: the rms tilt of its scales longer than the grid, times ab − 1. Empty if the carriers' rays coincide. */
  private readonly slips: readonly number[];
  private readonly buffers: Float64Array[] = [];
  private drawn = 0;

  constructor(
    private readonly path: Path,
    { size, step }: Grid,
    private readonly seed: number,
    private readonly budget: Budget,
  ) {
    const { stack, receiver, second, samplesSource } = path;
    const { frame, layers } = stack;
    this.lattice = new Lattice(frame, size, step);
    this.stepper = new Stepper(stack, this.lattice, fastestWaves(path, this.lattice));
    this.graininess = graininess(this.lattice, layers, (k) => receiver.envelope(k));
    if (receiver.aperture > 0 || (receiver.sourceAngle > 0 && !samplesSource)) {
      this.gains = this.lattice.tabulate((kx, ky) => {
        const mu = trueWavenumber(frame, kx, ky);
        return (receiver.apertureResponse(mu) * (samplesSource ? 1 : receiver.sourceResponse(mu))) ** 2;
      });
    }
    const slip = second ? Math.abs(second.phase * second.distance - 1) : 0;
    this.slips = (slip < 1e-12 ? [] : layers).map(
      (layer, j) =>
        slip * Math.sqrt(Math.max(0, missingTilt(this.stepper.amplitudes[j], this.lattice, layer))),
    );
    this.crossGains = this.slips.length > 0 && !stack.hasDepth ? this.refractedApart() : this.gains;
  }

  next(): Pattern {
    const { gains, crossGains } = this;
    const { second, samplesSource } = this.path;
    const key = [this.seed, this.drawn++];
    const source = samplesSource ? sourcePoints(this.path, new Random(Purpose.source, ...key)) : CENTRE;
    const look = (slot: number, carrier = UNSCALED, points = CENTRE, lag = 0) =>
      this.look(this.buffer(slot), key, carrier, points, lag);
    const first = look(0);
    const partner = second || samplesSource ? look(1, second, source) : first;
    return {
      variance: () => this.product(first, partner, crossGains),
      periodogram: () => this.periodogram(first, partner),
      covarianceAfter: (lag) => this.product(first, look(2, second, source, lag), crossGains),
      ownVariances:
        second &&
        (() => [
          this.product(first, samplesSource ? look(2, UNSCALED, source) : first, gains),
          this.product(partner, samplesSource ? look(2, second) : partner, gains),
        ]),
    };
  }

  /** The transform of the intensity less 1, averaged over points of the source, a time `lag` after the start. */
  private look(out: Float64Array, key: number[], carrier: Scaling, source: SourcePoint[], lag: number) {
    const { lattice, stepper } = this;
    const { layers } = this.path.stack;
    const one = source === CENTRE ? out : this.buffer(3);
    const offsets = carrier === UNSCALED ? [] : this.refractions(key);
    out.fill(0);
    for (const { angle, weight } of source) {
      this.budget.spend(2 * layers.length * lattice.points);
      const shift = (layer: StackLayer) => {
        const { velocity, distance } = layer;
        const offset = offsets[layers.indexOf(layer)] ?? [0, 0];
        const [x, y] = [0, 1].map((axis) => lag * velocity[axis] + distance * angle[axis] + offset[axis]);
        return withinHalfPeriod(lattice, x, y);
      };
      stepper.propagate(key, { carrier, shift });
      stepper.waves.fluctuationModes(one);
      if (one !== out) for (let i = 0; i < out.length; i++) out[i] += weight * one[i];
    }
    return out;
  }

  /** The mean product of two patterns, by Parseval's theorem. */
  private product(a: Float64Array, b: Float64Array, gains: Float64Array | undefined): number {
    let sum = 0;
    for (let i = 0; i < a.length; i++) sum += a[i] * b[i] * (gains ? gains[i >> 1] : 1);
    return sum / (2 * this.lattice.points ** 2);
  }

  /** The products of one pattern with the other that rides with it cancel between k and −k. */
  private periodogram(a: Float64Array, b: Float64Array): Float64Array {
    const { size, points } = this.lattice;
    const across = points / size;
    const out = this.buffer(3).subarray(0, points);
    const power = (mode: number) => a[2 * mode] * b[2 * mode] + a[2 * mode + 1] * b[2 * mode + 1];
    for (let i = 0, mode = 0; i < size; i++) {
      for (let j = 0; j < across; j++, mode++) {
        const opposite = (-i & (size - 1)) * across + (-j & (across - 1));
        out[mode] =
          ((power(mode) + power(opposite)) * (this.crossGains?.[mode] ?? 1)) / (4 * points * points);
      }
    }
    return out;
  }

  /** In a plasma the long scales refract the second carrier to other points of the screens. Their tilts are drawn. */
  private refractions(key: number[]): Point[] {
    const { stack } = this.path;
    if (!stack.hasDepth) return [];
    const random = new Random(Purpose.tilt, ...key);
    const tilts = this.slips.map(
      (rms): Point => [rms * random.normal(), stack.frame.dim === 1 ? 0 : rms * random.normal()],
    );
    return tilts.map((_, j) => stack.displacement(j, tilts));
  }

  /** Behind screens at one distance those tilts move the whole pattern by a Gaussian length, which filters the cross-spectrum. */
  private refractedApart(): Float64Array {
    const { lattice, gains, slips } = this;
    const variance = slips.reduce((sum, rms) => sum + (rms * this.path.stack.distance) ** 2, 0);
    const { xx, xy, yy } = lattice.frame.Z;
    const filter = (kx: number, ky: number) =>
      Math.exp(-0.5 * variance * ((xx * kx + xy * ky) ** 2 + (xy * kx + yy * ky) ** 2));
    return lattice.tabulate(filter).map((gain, mode) => gain * (gains?.[mode] ?? 1));
  }

  private buffer(slot: number): Float64Array {
    this.buffers[slot] ??= new Float64Array(2 * this.lattice.points);
    return this.buffers[slot];
  }
}

/** Single precision, wherever its rounding of the phases and of the mean intensity stays below 1e-4 of S4². */
function fastestWaves(path: Path, lattice: Lattice): Waves {
  const { frame, size, step, spacing } = lattice;
  if (frame.dim === 1 || whySimdIsUnavailable()) return new PlainWaves(lattice);
  const gain = Math.max(...path.carriers.map(({ phase }) => phase));
  const phaseVariance = gain ** 2 * path.stack.scales.total((k) => 1 / (1 + (spacing / k) ** 8));
  const rounding = 1e-12 * phaseVariance + 1e-9;
  return rounding < 1e-4 * path.roughVariance()
    ? new SimdWaves(size, step, frame.Z)
    : new PlainWaves(lattice);
}

/** A screen that moved further would come round again. */
function withinHalfPeriod({ size, step }: Lattice, x: number, y: number): [number, number] {
  const shrink = Math.min(1, (size * step) / (2 * Math.max(Math.abs(x), Math.abs(y))));
  return [shrink * x, shrink * y];
}

/**
 * The angle between two points of a Gaussian source, in the frame. Its quantile is drawn as u², with u in strata
 * of equal width, so that close pairs, which hold the covariance of a large source, are never missed.
 */
function sourcePoints({ stack: { frame }, receiver }: Path, random: Random): SourcePoint[] {
  const offset = random.uniform();
  return Array.from({ length: SOURCE_POINTS }, (_, i) => {
    const u = (i + (i % 2 ? 1 - offset : offset)) / SOURCE_POINTS;
    const radius = 2 * receiver.sourceAngle * Math.sqrt(-Math.log1p(-u * u));
    const turn = 2 * Math.PI * random.uniform();
    const angle = frame.place(radius * Math.cos(turn), frame.dim === 1 ? 0 : radius * Math.sin(turn));
    return { angle, weight: (2 * u) / SOURCE_POINTS };
  });
}
