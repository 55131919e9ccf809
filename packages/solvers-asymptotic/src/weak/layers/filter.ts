import type { Dimension } from '@screen/structure';
import { AveragingFilter } from '@screen/structure/internal';
import { TAPER_END, taperExponent } from '../../taper';

/** The sidelobes of an aperture give way to their mean around this μw. */
const LAST_SIDELOBE = 60;

/** |A(μ)|² of an aperture and a source, both projected onto one layer. */
export class LayerFilter {
  readonly isPoint: boolean;
  /** Roughly where it begins to fall. */
  readonly corner: number;
  /** From here on the sidelobes are averaged. */
  private readonly smoothedFrom: number;
  private readonly filter: AveragingFilter | undefined;

  constructor(
    dim: Dimension,
    readonly aperture: number,
    sourceSize: number,
  ) {
    this.filter = AveragingFilter.of(dim, { aperture, sourceSize });
    this.isPoint = !this.filter;
    this.corner = 1 / (this.filter?.width ?? 0);
    this.smoothedFrom = LAST_SIDELOBE / aperture;
  }

  exact(mu: number): number {
    return this.filter?.at(mu) ?? 1;
  }

  envelope(mu: number): number {
    return this.filter?.envelope(mu) ?? 1;
  }

  /** With the far sidelobes averaged, so that a fixed grid resolves it. */
  smoothed(mu: number): number {
    const { filter } = this;
    const reach = Math.sqrt(mu / this.smoothedFrom);
    if (!filter || reach < 0.5) return this.exact(mu);
    const mean = filter.sidelobes(mu).mean * filter.ofSource(mu);
    return reach > TAPER_END ? mean : mean + Math.exp(-taperExponent(reach)) * (filter.at(mu) - mean);
  }
}
