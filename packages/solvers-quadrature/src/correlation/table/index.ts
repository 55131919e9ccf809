import type { Problem } from '@screen/core';
import type { RouteContext } from '../../route';
import { spectrumMethod } from '../../spectrum';
import type { Axes } from '../axes';
import { RingingFilter } from '../ringing/filter';
import { fitFresnel, fitsBetter, lessFresnel } from '../ringing/fresnel-fit';
import type { Ray, Sample } from '../sample';
import { Cell, type Edge, edgeAt, type Lineage } from './cell';
import { type Goal, weightAt } from './goal';
import { SPLIT_LEVEL, sectorEdges, sectorSlants } from './grid';
import { MAX_ORDER } from './patch';
import { type Part, Sampler } from './sampler';

/** In ln μ. The oscillation adds about 1/μ of what the smooth part adds to any integral: from here on, nothing. */
const FRESNEL_END = 33;
/** The samples that one of the first cells may spend, with its descendants. */
const QUOTA = 12_000;
/** The samples of I are this much finer than what is made of them. */
const SAMPLE_MARGIN = 4;
/** A cell may owe to its faint samples one part in this many of the error in the variance. */
const CELLS = 30;
/** Below this damping, most of the Fresnel oscillation is that of single scatter and need not be sampled. */
const WEAK = 0.3;
export const FINEST_TOLERANCE = 1e-13;

/** As `Route.cost`, for a problem whose points share one table. */
export function tableCost({ screen, at }: Problem): number | undefined {
  const cost = spectrumMethod(screen)?.cost;
  return cost === undefined ? undefined : (cost * (screen.form ? 4000 : 400)) / (at?.length || 1) + 100;
}

interface Sector {
  readonly to: number;
  readonly cells: Cell[];
}

/** I(μ) of a screen as an interpolant, which takes samples only where, and as finely as, it is read. */
export class SpectrumTable {
  /** Counts the changes in how it samples. What was read before one does not fit what is read after. */
  revision = 0;
  private readonly sampler: Sampler;
  private readonly filter: RingingFilter;
  /** The inner ln μ of the first cells whose Fresnel oscillation is fitted. */
  private readonly fitted = new Set<number>();
  private sectors: Sector[];
  private readonly evenStretch: number;

  /** Its samples allow a relative `accuracy`. With a `goal`, it holds only what the covariance needs. */
  constructor(
    readonly axes: Axes,
    context: RouteContext,
    readonly accuracy: number,
    private readonly goal?: Goal,
    lagScale = 1,
  ) {
    const tolerance = Math.max(accuracy / SAMPLE_MARGIN, FINEST_TOLERANCE);
    this.sampler = new Sampler(axes, { ...context, tolerance });
    this.filter = new RingingFilter(axes, accuracy, goal ? lagScale * goal.longestLag : Infinity);
    this.sectors = this.layOut();
    this.evenStretch = axes.stretch(0);
  }

  /** At the wave vector (x, y) on the principal axes, to within about `maxError`. */
  at(x: number, y: number, maxError: number): Sample {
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
    const { revision } = this;
    const sample = cells[cell].at(level, slant, stretch, maxError);
    return revision === this.revision ? sample : this.at(x, y, maxError);
  }

  /** Whether the covariance at `lag`, measured as |M^½ ξ|, is still in the table. */
  keeps(lag: number): boolean {
    return this.filter.keeps(lag);
  }

  private layOut(): Sector[] {
    const slants = sectorSlants(this.axes);
    return slants.slice(1).map((to, i) => {
      const edges = sectorEdges(this.axes, slants[i], to);
      return { to, cells: edges.slice(1).map((outer, j) => this.firstCell(edges[j], outer, slants[i], to)) };
    });
  }

  private firstCell(inner: Edge, outer: Edge, from: number, to: number): Cell {
    const { axes, accuracy, sampler, filter, fitted } = this;
    const stretch = axes.stretch((from + to) / 2);
    const [low, high] = [edgeAt(inner, stretch), edgeAt(outer, stretch)];
    const part = low > FRESNEL_END ? 'smooth' : low + high > 2 * SPLIT_LEVEL ? 'split' : 'whole';
    const oscillates = part === 'whole' && low + high > 2;
    const negligible = this.negligible(low, high, from, to);
    const isWeak =
      axes.screen.dim === 2 && part === 'whole' && high > 0 && axes.damping(from, Math.exp(high)) < WEAK;
    const direct =
      (slant: number, kind: Part): Ray =>
      (mu) =>
        sampler.sample(slant, mu, kind, negligible);
    const fit = (mu: number) => fitFresnel(direct(0, 'whole'), mu, Math.exp(low), Math.exp(high));
    const ray = (slant: number): Ray =>
      fitted.has(low) ? (mu) => fit(mu).split : filter.apply(direct(slant, part), slant);
    const lineage: Lineage = {
      axes,
      accuracy,
      sample: (slant, mu) => ray(slant)(mu),
      givenFresnel: fitted.has(low)
        ? (oscillation) => (_, mu) => lessFresnel(direct(0, 'whole'), oscillation)(mu)
        : undefined,
      known: isWeak ? (x, own) => axes.singleScatter(Math.exp(x), own) : undefined,
      shedsRinging: (slant, start, end, error) => {
        if (!filter.adopt(ray(slant), slant, Math.sqrt(start * end), end - start, error)) {
          const mayFit = part === 'split' && axes.span === 0 && !fitted.has(low);
          if (!mayFit || !fitsBetter(fit, direct(0, part), start, end, error)) return false;
          fitted.add(low);
          // A fit mixes the ringing of breaks with the Fresnel oscillation, and then it cannot be taken out.
          filter.spare(Math.exp(high));
        }
        this.sectors = this.layOut();
        this.revision++;
        return true;
      },
      firstOrders: axes.span > 0 ? [oscillates ? 15 : 7, 3] : [15, 1],
      lastOrder: oscillates ? MAX_ORDER : 31,
      quota: QUOTA,
    };
    return new Cell(lineage, inner, outer, from, to);
  }

  /** Where I is faint, as beyond an inner scale, a relative tolerance is costly and of no use. */
  private negligible(low: number, high: number, from: number, to: number): number {
    const { axes, accuracy, goal } = this;
    if (!goal) return 0;
    const { dim } = axes.screen;
    const share = axes.span > 0 ? (axes.direction(to) - axes.direction(from)) / (Math.PI / 2) : 1;
    const measure = (share * Math.exp(dim * high) * -Math.expm1(dim * (low - high))) / (dim * dim * Math.PI);
    const weight =
      weightAt(goal, Math.exp(high)) * Math.max(1e-30, goal.filter?.envelope(Math.exp(low)) ?? 1);
    return measure > 0 ? (accuracy * goal.variance) / (CELLS * weight * measure) : 0;
  }
}
