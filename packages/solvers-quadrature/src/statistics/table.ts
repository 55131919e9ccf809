import { type Estimate, type Problem, ScreenError } from '@screen/core';
import { breaksOf } from '@screen/structure/internal';

import { FRESNEL_SPLIT, type RouteContext, type SpectrumEvaluator } from '../route';
import { spectrumMethod } from '../spectrum';
import type { Axes } from './axes';
import { Cell, type Edge, edgeAt, type Lineage } from './cell';
import { MAX_ORDER } from './patch';
import type { Sample } from './sample';

const SPLIT_LEVEL = Math.log(FRESNEL_SPLIT);
/** Where the first cells meet, in ln μ: widely in the tails, and closely where the ripple has to be followed. */
const LOW_LEVELS = [-172, -120, -66, -34, -18, -9, -4, -1.5, 0.3];
const RIPPLE_LEVELS = [0.25, 0.6, 0.82].map((fraction) => SPLIT_LEVEL + Math.log(fraction));
/** Beyond the split, in ln q. */
const HIGH_OFFSETS = [1.5, 4, 8, 16, 32, 64, 128, 200, 280];
const SLANT_STEPS = [1.2, 3, 5.5, 8.5, 12, 16, 20, 24];
/** The samples that one of the first cells may spend, with its descendants. */
const QUOTA = 6000;

/** The samples of I are this much finer than what is made of them. */
const SAMPLE_MARGIN = 4;
const FINEST_TOLERANCE = 1e-13;

/** As `Route.cost`, for a problem whose points share one table. */
export function tableCost({ screen, at }: Problem): number | undefined {
  const cost = spectrumMethod(screen)?.cost;
  return cost === undefined ? undefined : (cost * (screen.form ? 4000 : 400)) / (at?.length || 1) + 100;
}

/** I(μ) of a screen as an interpolant, which takes samples only where, and as finely as, it is read. */
export class SpectrumTable {
  private readonly rays = new Map<number, SpectrumEvaluator>();
  private readonly sectors: { to: number; cells: Cell[] }[];
  private readonly evenStretch: number;

  private readonly context: RouteContext;

  /** `accuracy` is the relative error that results made from it should be able to reach. */
  constructor(
    readonly axes: Axes,
    context: RouteContext,
    readonly accuracy: number,
  ) {
    this.context = { ...context, tolerance: Math.max(accuracy / SAMPLE_MARGIN, FINEST_TOLERANCE) };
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
    const { axes } = this;
    const edges = sectorEdges(axes, from, to);
    const stretch = axes.stretch((from + to) / 2);
    return edges.slice(1).map((outer, i) => {
      const middle = (edgeAt(edges[i], stretch) + edgeAt(outer, stretch)) / 2;
      const split = middle > SPLIT_LEVEL;
      const rippled = middle > 1 && !split;
      const lineage: Lineage = {
        ray: (slant) => this.ray(slant, split),
        firstOrders: axes.span > 0 ? [rippled ? 15 : 7, 3] : [15, 1],
        lastOrder: rippled ? MAX_ORDER : 31,
        quota: QUOTA,
        accuracy: this.accuracy,
      };
      return new Cell(lineage, edges[i], outer, from, to);
    });
  }

  private ray(slant: number, split: boolean): ReturnType<Lineage['ray']> {
    const { axes } = this;
    let spectrum = this.rays.get(slant);
    if (!spectrum) {
      spectrum = spectrumMethod(axes.screen)?.prepare(axes.direction(slant), this.context);
      if (!spectrum) throw new ScreenError('the exact solvers have no route to the spectrum of this screen');
      this.rays.set(slant, spectrum);
    }
    const whole = ({ value, error }: Estimate): Sample => ({ smooth: value, re: 0, im: 0, error });
    const sample = (mu: number): Sample => {
      const found = split ? spectrum.split(Math.max(mu, FRESNEL_SPLIT)) : whole(spectrum.value(mu));
      const isNumber = Number.isFinite(found.smooth + found.re + found.im) && found.error >= 0;
      return isNumber ? found : whole({ value: 0, error: Infinity });
    };
    return { stretch: axes.stretch(slant), sample };
  }
}

/** Within a sector no break crosses the split. */
function sectorSlants(axes: Axes): number[] {
  const crossings = breaksOf(axes.screen.shape).map((q) => axes.slantOfStretch(Math.log(q) - SPLIT_LEVEL));
  const inside = crossings.filter((slant) => slant > 0 && slant < axes.span);
  const steps = SLANT_STEPS.filter(
    (step) => step < axes.span - 0.5 && inside.every((slant) => Math.abs(slant - step) > 0.4),
  );
  return [0, ...[...inside, ...steps].sort((a, b) => a - b), axes.span];
}

/** The split and the breaks, where I is not smooth, and whichever of the usual edges keep clear of them. */
function sectorEdges(axes: Axes, from: number, to: number): Edge[] {
  const [least, most] = [axes.stretch(from), axes.stretch(to)];
  const breaks = breaksOf(axes.screen.shape).map((q) => ({ level: Math.log(q), follow: 1 }));
  const usual = [
    ...[...LOW_LEVELS, ...RIPPLE_LEVELS].map((level) => ({ level, follow: 0 })),
    ...HIGH_OFFSETS.map((offset) => ({ level: SPLIT_LEVEL + most + offset, follow: 1 })),
  ].filter((edge) =>
    breaks.every((other) => {
      const gaps = [least, most].map((stretch) => edgeAt(edge, stretch) - edgeAt(other, stretch));
      return Math.min(...gaps) > 0.05 || Math.max(...gaps) < -0.05;
    }),
  );
  const middle = (least + most) / 2;
  return [...usual, ...breaks, { level: SPLIT_LEVEL, follow: 0 }].sort(
    (a, b) => edgeAt(a, middle) - edgeAt(b, middle),
  );
}
