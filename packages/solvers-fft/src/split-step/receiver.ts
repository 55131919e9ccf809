import { besselJ1 } from '@screen/special-functions';
import type { Dimension } from '@screen/structure';
import { AveragingFilter } from '@screen/structure/internal';

/** What an aperture and an extended source do to the pattern. Wavenumbers are in inverse Fresnel scales. */
export class Receiver {
  /** The standard deviation of the source's angle, as a length on a screen at unit distance. */
  readonly sourceAngle: number;

  /** `distance` is that of the screens, or their mean. */
  constructor(
    private readonly dim: Dimension,
    readonly aperture = 0,
    sourceSize = 0,
    private readonly distance = 1,
  ) {
    this.sourceAngle = AveragingFilter.of(dim, { sourceSize })?.sigma ?? 0;
  }

  get isPoint(): boolean {
    return this.aperture === 0 && this.sourceAngle === 0;
  }

  /** The transform of a slit, or of a disc. */
  apertureResponse(mu: number): number {
    const x = (mu * this.aperture) / 2;
    if (x === 0) return 1;
    return this.dim === 1 ? Math.sin(x) / x : (2 * besselJ1(x)) / x;
  }

  /** The transform of the source's brightness. It is a filter only if all screens are at one distance. */
  sourceResponse(mu: number, distance = this.distance): number {
    return Math.exp(-0.5 * (mu * this.sourceAngle * distance) ** 2);
  }

  /** Roughly the square of both, without the aperture's zeros. */
  envelope(mu: number, distance = this.distance): number {
    return this.sourceResponse(mu, distance) ** 2 / (1 + ((mu * this.aperture) / 2.5) ** (this.dim + 1));
  }

  /** The mean square, along one axis, of the distance between two of the points that are averaged. */
  spread(distance: number): number {
    return this.aperture ** 2 / 6 + 2 * (this.sourceAngle * distance) ** 2;
  }
}
