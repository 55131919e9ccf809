import { besselJ1 } from '@screen/special-functions';
import type { Dimension } from '@screen/structure';
import { TAPER_END, taperExponent } from '../../taper';

/** A Gaussian's full width at half maximum, squared, over its variance. */
const WIDTH_SQUARED = 8 * Math.LN2;
/** The lobes of an aperture give way to their mean around this μw/2. */
const LAST_LOBE = 30;

/** |A(μ)|² of an aperture and a source, both projected onto one layer. */
export class LayerFilter {
  readonly isPoint: boolean;
  /** Roughly where it begins to fall. */
  readonly corner: number;

  constructor(
    private readonly dim: Dimension,
    readonly aperture: number,
    private readonly sourceSize: number,
  ) {
    this.isPoint = aperture === 0 && sourceSize === 0;
    this.corner = 2.5 / Math.hypot(aperture, sourceSize);
  }

  exact(mu: number): number {
    return this.isPoint ? 1 : this.source(mu) * this.lobes((mu * this.aperture) / 2);
  }

  /** With the far lobes averaged, so that a fixed grid resolves it. */
  smoothed(mu: number): number {
    const x = (mu * this.aperture) / 2;
    if (x < LAST_LOBE / 4) return this.exact(mu);
    const mean = this.dim === 1 ? 1 / (2 * x * x) : 4 / (Math.PI * x * x * x);
    const kept = Math.exp(-taperExponent(Math.sqrt(x / LAST_LOBE)));
    return this.source(mu) * (x > LAST_LOBE * TAPER_END ** 2 ? mean : mean + kept * (this.lobes(x) - mean));
  }

  private source(mu: number): number {
    return this.sourceSize === 0 ? 1 : Math.exp(-((mu * this.sourceSize) ** 2) / WIDTH_SQUARED);
  }

  private lobes(x: number): number {
    return x === 0 ? 1 : (this.dim === 1 ? Math.sin(x) / x : (2 * besselJ1(x)) / x) ** 2;
  }
}
