import { sumPowerTail } from '@screen/quadrature/internal';
import type { Spectrum } from '../frame';
import { Purpose, Random } from '../numerics/random';
import { crossover } from '../numerics/smooth';
import { Band } from './band';
import { BandFilter, DESIGN_BINS, designFrequency, FILTER_REACH } from './band-filter';

/** Each level has a step this many times that of the one before. */
const RATIO = 8;
/** The upper edge of a coarse level's band, in radians a sample: low enough to interpolate well. */
const BAND_TOP = Math.PI / 4;
/** They span 2³⁷ steps, far beyond the longest record. */
const ALL_LEVELS = 11;
/** Where the tilt diverges, levels with a longer step, in Fresnel scales, have none at the origin. */
const PINNED_STEP = 16;

/** The weights of a cubic B-spline at each of the RATIO places between two knots. */
const SPLINE = Float64Array.from({ length: 4 * RATIO }, (_, i) => {
  const distance = Math.abs((i % 4) - 1 - (i >> 2) / RATIO);
  return ((2 - distance) ** 3 - 4 * Math.max(0, 1 - distance) ** 3) / 6;
});

/**
 * The filters that share a one-dimensional spectrum among the levels. A spectrum that is flat below
 * `corner` needs only the first few.
 */
export function designLevels(spectrum: Spectrum, step: number, corner = 0): BandFilter[] {
  const { density, highSlope, breaks } = spectrum;
  // Samples of a continuous screen hold its smallest scales too, as aliases.
  const period = (2 * Math.PI) / step;
  const farAliases = (2 / period) * sumPowerTail(density, 1.5 * period, highSlope, breaks);
  const filters: BandFilter[] = [];
  for (let level = 0, last = false; level < ALL_LEVELS && !last; level++) {
    const spacing = step * RATIO ** level;
    last = corner * spacing * FILTER_REACH > 16;
    const power = sharesOf(level, last).map((share, bin) => {
      const k = designFrequency(bin) / spacing;
      const band = share && share * density(k || 1e-3 * corner);
      return (level ? band : band + density(period - k) + density(period + k) + farAliases) / spacing;
    });
    filters.push(new BandFilter(power));
  }
  return filters;
}

const shares: Float64Array[] = [];

/** The share of the spectrum that a level takes at each of its frequencies, raised by what interpolation will lose. */
function sharesOf(level: number, isLast: boolean): Float64Array {
  const key = 2 * level + Number(isLast);
  shares[key] ??= new Float64Array(DESIGN_BINS).map((_, bin) => {
    const omega = designFrequency(bin);
    const share =
      (isLast ? 1 : crossover(omega, BAND_TOP / RATIO)) * (level ? 1 - crossover(omega, BAND_TOP) : 1);
    return share && share / splineLoss(omega, level);
  });
  return shares[key];
}

/** The factor by which interpolating from `level` down to the grid weakens the spectrum. */
function splineLoss(omega: number, level: number): number {
  if (level === 0 || omega === 0) return 1;
  return (Math.sin(omega / 2) / (omega / 2)) ** 8 * splineLoss(omega / RATIO, level - 1);
}

/**
 * One endless Gaussian phase screen along a line, as a sum of ever coarser bands. It is not periodic and
 * does not depend on how much of it is read, so its structure function holds at every lag.
 */
export class PhaseLine {
  /** What is added at each level: `offset + slope · index`. */
  private readonly trends: { offset: number; slope: number }[];

  private readonly bands: Band[];

  /** `span` is how many of the nodes that were last read may be read again. */
  constructor(filters: readonly BandFilter[], seed: number, mode: number, span: number) {
    this.bands = filters.map(
      (filter, level) => new Band(filter, [Purpose.screen, seed, mode, level], span / RATIO ** level),
    );
    this.trends = filters.map(() => ({ offset: 0, slope: 0 }));
  }

  /** A line with every scale. What diverges in its spectrum, phase or tilt, is zero at the origin. */
  static withAllScales(spectrum: Spectrum, step: number, seed: number, span = 1): PhaseLine {
    const { density, lowSlope } = spectrum;
    const line = new PhaseLine(designLevels(spectrum, step), seed, 0, span);
    for (let level = ALL_LEVELS - 1; level >= 0; level--) {
      const spacing = step * RATIO ** level;
      const trend = line.trends[level];
      if (level === ALL_LEVELS - 1 && lowSlope < 3) {
        const k = (0.75 * BAND_TOP) / RATIO / spacing;
        const tiltBeyond = Math.sqrt((density(k) * k ** 3) / (Math.PI * (3 - lowSlope)));
        trend.slope = tiltBeyond * spacing * new Random(Purpose.tilt, seed).normal();
      }
      if (lowSlope < 1) continue;
      const [before, origin, after] = line.read(-1, new Float64Array(3), level);
      trend.offset = -origin;
      if (lowSlope >= 3 && spacing >= PINNED_STEP) trend.slope = (before - after) / 2;
    }
    return line;
  }

  /** Fills `phase` from node `start` on. Above level 0: with the spline knots of the coarse part. */
  read(start: number, phase: Float64Array, level = 0): Float64Array {
    this.bands[level].read(start, phase);
    const { offset, slope } = this.trends[level];
    const first = Math.floor(start / RATIO);
    const skipped = start - first * RATIO;
    const knots = knotSpace(level, Math.ceil((skipped + phase.length) / RATIO) + 3);
    if (level + 1 < this.bands.length) this.read(first - 1, knots, level + 1);
    // A spline through a straight line is that line.
    for (let i = 0; i < knots.length; i++) knots[i] += offset + slope * RATIO * (first - 1 + i);
    addSpline(phase, knots, skipped);
    return phase;
  }

  /** Roughly the mean change of phase from node to node over a long stretch, from its coarse part. */
  meanSlope(start: number, count: number): number {
    const level = Math.max(0, Math.floor(Math.log(count / 16) / Math.log(RATIO)));
    const nodes = RATIO ** level;
    const knots = this.read(
      Math.round(start / nodes),
      new Float64Array(Math.round(count / nodes) + 1),
      level,
    );
    return (knots[knots.length - 1] - knots[0]) / ((knots.length - 1) * nodes);
  }
}

const knotSpaces: Float64Array[] = [];

/** Zeros for the knots under one level. All lines share them, since fresh memory costs more than the sums in it. */
function knotSpace(level: number, count: number): Float64Array {
  if (!(knotSpaces[level]?.length >= count)) knotSpaces[level] = new Float64Array(count + 1);
  return knotSpaces[level].subarray(0, count).fill(0);
}

/** Adds to `phase` the spline of `knots`, from `skipped` nodes past the second of them. */
function addSpline(phase: Float64Array, knots: Float64Array, skipped: number): void {
  const [weights, ratio] = [SPLINE, RATIO];
  for (let knot = 0, i = 0; i < phase.length; knot++) {
    const a = knots[knot];
    const b = knots[knot + 1];
    const c = knots[knot + 2];
    const d = knots[knot + 3];
    for (let w = knot ? 0 : 4 * skipped; w < 4 * ratio && i < phase.length; w += 4) {
      phase[i++] += weights[w] * a + weights[w + 1] * b + weights[w + 2] * c + weights[w + 3] * d;
    }
  }
}
