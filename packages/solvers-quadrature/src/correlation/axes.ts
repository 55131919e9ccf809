import type { Screen } from '@screen/structure';
import { principalAxes, tabulate } from '@screen/structure/internal';

/**
 * A screen on its principal axes, M = diag(minor, major). I(μ) depends on the lengths of μ, of
 * q = M^½ μ and of the Fresnel shift M^−½ μ. So directions are labelled by the "slant"
 * t = ln(|q|/|M^−½ μ|) − ln(minor), in which I is analytic over the whole quadrant, however narrow its ridge.
 */
export class Axes {
  readonly screen: Screen;
  readonly minor: number;
  readonly major: number;
  /** Of the minor axis, in radians from the original x. */
  readonly turn: number;
  /** The slant of the major axis. 0 for an isotropic screen. */
  readonly span: number;

  constructor(screen: Screen) {
    const { least, greatest, angle } = principalAxes(screen.form);
    this.minor = least;
    this.major = greatest;
    this.turn = angle;
    this.span = Math.log(this.major / this.minor);
    this.screen = screen.form ? { ...screen, form: { xx: this.minor, xy: 0, yy: this.major } } : screen;
  }

  /** In radians from the minor axis. */
  direction(slant: number): number {
    const across = -Math.expm1(-2 * slant) * this.major;
    return Math.atan2(Math.sqrt(across), Math.sqrt(Math.expm1(2 * (this.span - slant)) * this.minor));
  }

  /** ln(|q|/|μ|). */
  stretch(slant: number): number {
    return Math.log((this.minor + this.major) / (1 + Math.exp(this.span - 2 * slant))) / 2;
  }

  /** The inverse of {@link stretch}; NaN or out of range where no direction has it. */
  slantOfStretch(stretch: number): number {
    return (this.span - Math.log((this.minor + this.major) * Math.exp(-2 * stretch) - 1)) / 2;
  }

  /** |M^−½ μ|/|μ|. */
  shift(slant: number): number {
    return Math.exp(this.stretch(slant) - slant) / this.minor;
  }

  /** Whether the field loses its coherence within 1/q. If so, I reaches beyond q, however small it is there. */
  broadens(q: number, leastGamma = 0.05): boolean {
    const { U, shape } = this.screen;
    const [lag, shift] = [-Math.log(q), Math.log(q / this.minor)];
    return shift < lag + 1 || U * tabulate(shape).separatedGamma(lag, shift, 1) > leastGamma;
  }

  /** γ(μ, μ), by which the Fresnel oscillation is damped. */
  damping(slant: number, mu: number): number {
    const b = mu * this.shift(slant);
    return this.screen.U * tabulate(this.screen.shape).gamma(b, b, 0, 2 * b, 1);
  }

  /** I in weak scatter. */
  singleScatter(mu: number, stretch: number): number {
    const { U, shape } = this.screen;
    const P = U * Math.sqrt(this.minor * this.major) * shape.density(mu * Math.exp(stretch));
    return 4 * P * Math.sin((mu * mu) / 2) ** 2;
  }

  /** |M^½ û|. */
  length(direction: number): number {
    return Math.sqrt(this.minor * Math.cos(direction) ** 2 + this.major * Math.sin(direction) ** 2);
  }

  /** The least |q| on the line of wave vectors whose component along `direction` is 1. */
  leastWavenumber(direction: number): number {
    return 1 / Math.sqrt(Math.cos(direction) ** 2 / this.minor + Math.sin(direction) ** 2 / this.major);
  }
}
