import type { Problem } from '@screen/core';
import type { RouteContext } from '../route';
import { spectrumMethod } from '../spectrum';
import type { Axes } from './axes';
import { Cell, edgeAt, type Lineage } from './cell';
import { SPLIT_LEVEL, sectorEdges, sectorSlants } from './grid';
import { MAX_ORDER } from './patch';
import type { Sample } from './sample';
import { Sampler } from './sampler';

/** In ln μ. The ripple adds about 1/μ of what the smooth part adds to any integral: from here on, nothing. */
const RIPPLE_END = 33;
/** The samples that one of the first cells may spend, with its descendants. */
const QUOTA = 6000;
/** The samples of I are this much finer than what is made of them. */
const SAMPLE_MARGIN = 4;
export const FINEST_TOLERANCE = 1e-13;

/** As `Route.cost`, for a problem whose points share one table. */
export function tableCost({ screen, at }: Problem): number | undefined {
  const cost = spectrumMethod(screen)?.cost;
  return cost === undefined ? undefined : (cost * (screen.form ? 4000 : 400)) / (at?.length || 1) + 100;
}

/** I(μ) of a screen as an interpolant, which takes samples only where, and as finely as, it is read. */
export class SpectrumTable {
  private readonly sampler: Sampler;
  private readonly sectors: { to: number; cells: Cell[] }[];
  private readonly evenStretch: number;

  /** Results made from it should be able to reach `accuracy`, relative to themselves or to a `variance`. */
  constructor(
    readonly axes: Axes,
    context: RouteContext,
    readonly accuracy: number,
    private readonly variance = 0,
  ) {
    const tolerance = Math.max(accuracy / SAMPLE_MARGIN, FINEST_TOLERANCE);
    this.sampler = new Sampler(axes, { ...context, tolerance });
    const slants = sectorSlants(axes);
    this.sectors = slants.slice(1).map((to, i) => ({ to, cells: this.cellsBetween(slants[i], to) }));
    this.evenStretch = axes.stretch(0);
  }

  /** At the wave vector (x, y) on the principal axes, to within about `allowance`. */
  at(x: number, y: number, allowance: number): Sample {
    const { minor, major, span } = this.axes;
    const squared = x * x + y * y;
    const level = Math.log(squared) / 2;
    let slant = 0;
    let stretch = this.evenStretch;
    if (span > 0) {
      const q = minor * x * x + major * y * y;
      slant = Math.log(q / (minor * (x * x + (minor / major) * y * y))) / 2;
      stretch = Math.log(q / squared) / 2;
    }
    let sector = 0;
    while (sector < this.sectors.length - 1 && slant > this.sectors[sector].to) sector++;
    const { cells } = this.sectors[sector];
    let cell = 0;
    while (cell < cells.length - 1 && level > edgeAt(cells[cell].outer, stretch)) cell++;
    return cells[cell].at(level, slant, stretch, allowance);
  }

  private cellsBetween(from: number, to: number): Cell[] {
    const { axes, accuracy, sampler } = this;
    const edges = sectorEdges(axes, from, to);
    const stretch = axes.stretch((from + to) / 2);
    return edges.slice(1).map((outer, i) => {
      const [low, high] = [edgeAt(edges[i], stretch), edgeAt(outer, stretch)];
      const part = low > RIPPLE_END ? 'smooth' : low + high > 2 * SPLIT_LEVEL ? 'split' : 'whole';
      const rippled = part === 'whole' && low + high > 2;
      const negligible = this.negligible(low, high, stretch);
      const lineage: Lineage = {
        axes,
        accuracy,
        sample: (slant, mu) => sampler.sample(slant, mu, part, negligible),
        firstOrders: axes.span > 0 ? [rippled ? 15 : 7, 3] : [15, 1],
        lastOrder: rippled ? MAX_ORDER : 31,
        quota: QUOTA,
      };
      return new Cell(lineage, edges[i], outer, from, to);
    });
  }

  /** Beyond an inner scale I may be next to 0, where a relative tolerance is out of reach and of no use. */
  private negligible(low: number, high: number, stretch: number): number {
    const { U, dim, shape } = this.axes.screen;
    const allowance = this.accuracy * this.variance;
    const q = Math.exp(Math.min(Math.max(low + 0.01, 0), RIPPLE_END) + stretch);
    const isPastInnerScale =
      shape.highSlope === Infinity && high > 0 && U * shape.density(q) * q ** dim < allowance;
    return isPastInnerScale && !this.axes.broadens(q) ? allowance / 100 / Math.exp(dim * high) : 0;
  }
}
