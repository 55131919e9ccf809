// What a receiver and a source of finite size keep of the intensity spectrum: F(μ) = A² exp(−σ²μ²), with
//
//     A = 2 J₁(x)/x for a disc,    A = sin(x)/x for a slit on a line,    x = μw/2,
//
// for an aperture of diameter w and a Gaussian source of standard deviation σ. Manual: method-correlation.md.
import { besselJ1 } from '@screen/special-functions';
import { HANKEL_FROM, hankelEnvelope } from '@screen/special-functions/internal';
import type { Dimension } from './screen';

const HALF_MAXIMUM_WIDTH = Math.sqrt(8 * Math.LN2);
/** Hankel's series for J₁, DLMF 10.17.1, with the signs that `hankelEnvelope` takes. */
const J1_SERIES = new Float64Array(HANKEL_FROM + 1).fill(1);
for (let m = 1; m <= HANKEL_FROM; m++) J1_SERIES[m] = J1_SERIES[m - 1] * (((2 * m - 1) ** 2 - 4) / (8 * m));

/** A² = mean + cos · cos μw + sin · sin μw, where all three vary as powers of μ. */
export interface Sidelobes {
  readonly mean: number;
  readonly cos: number;
  readonly sin: number;
}

/** From this μw on, a disc's {@link Sidelobes} are good to 1e-11. At a third of it they are good to 1e-4. */
export const SIDELOBES_FROM = 24;

export class AveragingFilter {
  readonly sigma: number;
  /** The length, in Fresnel scales, over which the intensity is averaged, within a factor of two. */
  readonly width: number;

  /** `undefined` for a point receiver and a point source. */
  static of(dim: Dimension, { aperture = 0, sourceSize = 0 }: { aperture?: number; sourceSize?: number }) {
    return aperture > 0 || sourceSize > 0 ? new AveragingFilter(dim, aperture, sourceSize) : undefined;
  }

  private constructor(
    private readonly dim: Dimension,
    readonly aperture: number,
    sourceSize: number,
  ) {
    this.sigma = sourceSize / HALF_MAXIMUM_WIDTH;
    this.width = Math.hypot(aperture / 2, 2 * this.sigma);
  }

  /** F. */
  at(mu: number): number {
    return this.ofAperture(mu) * this.ofSource(mu);
  }

  /** A value of I at μ times F. The error gains what the rounding of μ does to F: all that is left at a zero of A. */
  apply<Value extends { value: number; error: number }>(mu: number, spectrum: Value): Value {
    const turn = Number.EPSILON * (8 + mu * this.aperture + 4 * Math.min(1e3, (mu * this.sigma) ** 2));
    const [F, envelope] = [this.at(mu), this.envelope(mu)];
    const rounding = Math.min(envelope, turn * (Math.sqrt(envelope) * Math.sqrt(F) + turn * envelope));
    const { value, error } = spectrum;
    return { ...spectrum, value: F * value, error: (F && F * error) + rounding * Math.abs(value) };
  }

  ofAperture(mu: number): number {
    const x = (mu * this.aperture) / 2;
    return x < 1e-8 ? 1 : ((this.dim === 1 ? Math.sin(x) : 2 * besselJ1(x)) / x) ** 2;
  }

  ofSource(mu: number): number {
    return Math.exp(-((this.sigma * mu) ** 2));
  }

  /** A falling bound on F. */
  envelope(mu: number): number {
    return this.apertureEnvelope(mu) * this.ofSource(mu);
  }

  /** A falling bound on A², which runs along the tops of the sidelobes. */
  apertureEnvelope(mu: number): number {
    const x = (mu * this.aperture) / 2;
    // x J₁² is at most 0.681.
    return Math.min(1, this.dim === 1 ? 1 / (x * x) : 2.73 / (x * x * x));
  }

  sidelobes(mu: number): Sidelobes {
    const x = (mu * this.aperture) / 2;
    if (this.dim === 1) return { mean: 0.5 / (x * x), cos: -0.5 / (x * x), sin: 0 };
    // J₁ = Im[(re + i·im) exp(ix)]. The series is cut at its least term.
    const { re, im } = hankelEnvelope(x, J1_SERIES, Math.min(HANKEL_FROM, Math.floor(2 * x)) + 1);
    const size = 2 / (x * x);
    return { mean: size * (re * re + im * im), cos: size * (im * im - re * re), sin: 2 * size * re * im };
  }
}
