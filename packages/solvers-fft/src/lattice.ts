import { sumPowerTail } from '@screen/quadrature/internal';
import { type Frame, fresnelPhase, type Point } from './frame';
import { multiply, rotate, setPhasor } from './numerics/phasor';
import type { Random } from './numerics/random';
import { cycles, GridTransform } from './numerics/transform';
import { varianceDensity } from './scales';

/** A periodic line or square of points, with what draws a screen on it and propagates a field over it. */
export class Lattice {
  readonly points: number;
  /** Between neighbouring wavenumbers. */
  readonly spacing: number;
  readonly transform: GridTransform;
  private propagator: Float64Array | undefined;
  private fresnelPhases: Float64Array | undefined;

  constructor(
    readonly frame: Frame,
    readonly size: number,
    readonly step: number,
  ) {
    this.points = size ** frame.dim;
    this.spacing = (2 * Math.PI) / (size * step);
    this.transform = new GridTransform(size, frame.dim);
  }

  /** In the order that the transform leaves them: ky runs fastest. */
  forEachMode(visit: (mode: number, kx: number, ky: number) => void): void {
    const { size, spacing } = this;
    const across = this.points / size;
    for (let i = 0; i < size; i++) {
      const kx = cycles(i, size) * spacing;
      for (let j = 0; j < across; j++) visit(i * across + j, kx, cycles(j, across) * spacing);
    }
  }

  /** A function of the wave vector, at every mode. */
  tabulate(f: (kx: number, ky: number) => number): Float64Array {
    const values = new Float64Array(this.points);
    this.forEachMode((mode, kx, ky) => {
      values[mode] = f(kx, ky);
    });
    return values;
  }

  /** The variance of each mode of a screen sampled on the lattice, aliases included. The far ones are those of `frame`. */
  modeVariances(density: (k: number) => number, frame = this.frame): Float64Array {
    const { size, spacing } = this;
    const { dim, highSlope, breaks } = frame;
    const cell = (spacing / (2 * Math.PI)) ** dim;
    // The nearest aliases fill three periods; the radius of as large a disc marks where the rest begin.
    const farFrom = 1.5 * size * spacing * (dim === 1 ? 1 : 2 / Math.sqrt(Math.PI));
    const far =
      sumPowerTail((k) => varianceDensity(frame, k), farFrom, highSlope - dim + 1, breaks) / this.points;
    const across = this.points / size;
    const images = [0, -size, size];
    const variances = new Float64Array(this.points);
    for (let i = 1; i <= size / 2; i++) {
      for (let j = 0; j <= (dim === 1 ? 0 : i); j++) {
        let sum = 0;
        for (const x of images) {
          for (const y of dim === 1 ? [0] : images)
            sum += density(spacing * Math.sqrt((i + x) ** 2 + (j + y) ** 2));
        }
        for (const x of [i, size - i]) {
          for (const y of [j, (across - j) % across]) {
            variances[x * across + y] = cell * sum + far;
            if (dim === 2) variances[y * across + x] = cell * sum + far;
          }
        }
      }
    }
    return variances;
  }

  /** Two independent screens, as the real and imaginary parts of `out`. Their point `shift` lies at the origin. */
  drawScreens(
    amplitudes: ArrayLike<number>,
    random: Random,
    out: Float64Array,
    [x, y]: Point = [0, 0],
  ): void {
    random.fillNormal(out);
    for (let i = 0; i < out.length; i++) out[i] *= amplitudes[i >> 1];
    if (x !== 0 || y !== 0)
      rotate(
        out,
        this.tabulate((kx, ky) => kx * x + ky * y),
        -1,
      );
    this.transform.forward(out);
  }

  /** E ← F⁻¹[exp(−i distance kᵀZk/2) F E], in place. */
  travel(field: Float64Array, distance: number): void {
    this.fresnelPhases ??= this.tabulate((kx, ky) => fresnelPhase(this.frame.Z, kx, ky));
    this.transform.forward(field);
    rotate(field, this.fresnelPhases, -distance);
    this.transform.inverse(field);
  }

  /** The same over the unit distance, from a table. */
  propagate(field: Float64Array): void {
    if (!this.propagator) {
      const table = new Float64Array(2 * this.points);
      this.forEachMode((mode, kx, ky) => setPhasor(table, 2 * mode, -fresnelPhase(this.frame.Z, kx, ky)));
      this.propagator = table;
    }
    this.transform.forward(field);
    multiply(field, this.propagator);
    this.transform.inverse(field);
  }
}
