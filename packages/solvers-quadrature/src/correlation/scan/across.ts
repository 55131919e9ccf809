import {
  legendreCoefficients,
  PANEL_SIZE,
  type Piece,
  panelNodes,
  panelWeights,
  refine,
} from '@screen/quadrature/internal';
import { breaksOf } from '@screen/structure/internal';
import { FRESNEL_SPLIT } from '../../route';
import type { WeakTail } from '../far-ends/weak-tail';
import { seriesError, subdivide } from '../resolution';
import { type Sample, wholeOf } from '../sample';
import type { SpectrumTable } from '../table';
import { chirpBound, chirpPieces } from './chirp';

/** Squares of wavenumbers stay finite up to here. */
const REACH = 1e115;
/** A sum is made of about this many parts that matter, which share its error. */
const SHARES = 8;
/** Where γ over 1/q is above this, the diffractive part of I has not begun to fall, at any slope. */
const PLATEAU = 100;

const [values, series] = [new Float64Array(PANEL_SIZE), new Float64Array(PANEL_SIZE)];

/**
 * ∫ I(k û + s û⊥) ds/2π, with û at `direction` from the minor axis. The oscillation exp(i(k² + s²))
 * leaves exp(ik²), so the result is split as I is. It is within about `maxError`, or `roughly` of itself.
 */
export function scanAcross(
  table: SpectrumTable,
  above: WeakTail,
  direction: number,
  k: number,
  maxError: number,
  roughly = 0,
): Sample {
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  const symmetric = table.axes.span === 0 || Math.abs(cos * sin) < 1e-15;
  const weight = symmetric ? 1 / Math.PI : 1 / (2 * Math.PI);
  const halves = (symmetric ? [sin] : [sin, -sin]).map(
    (across) => new HalfLine(table, above, k, cos, across, maxError / weight / 2),
  );
  const target = (size: number) => (roughly > 0 ? roughly * Math.abs(size) : maxError / weight) / SHARES;

  const smooth = refine(
    halves.flatMap((half) => half.smooth(target)),
    ({ re }) => target(re),
  );
  const enough = target(smooth.re);
  const oscillation = refine(
    halves.flatMap((half) => half.oscillation(enough)),
    () => enough,
    200,
  );
  const sample = {
    smooth: weight * smooth.re,
    re: weight * oscillation.re,
    im: weight * oscillation.im,
    error: weight * (smooth.error + oscillation.error),
  };
  return k >= FRESNEL_SPLIT ? sample : { smooth: wholeOf(sample, k), re: 0, im: 0, error: sample.error };
}

/** The wave vectors k (cos, sin) + s (−sin, cos) for s ≥ 0. */
export class HalfLine {
  /** The complex s at which |μ|, |q| or the Fresnel shift vanishes. They set the scale on which I varies. */
  private readonly zeros: { centre: number; width: number }[];
  /** Where it crosses a break or the split. */
  private readonly stops: number[];
  private readonly oscillating: { from: number; to: number; bound: number }[] = [];
  /** |q| per unit of s. */
  private readonly steepness: number;
  /** Before this s, I may yet rise. */
  private readonly clear: number;
  private peakAmplitude = 0;

  constructor(
    private readonly table: SpectrumTable,
    private readonly above: WeakTail,
    private readonly k: number,
    private readonly cos: number,
    private readonly sin: number,
    private readonly maxError: number,
    /** A bound on what a sample will be multiplied by. */
    private readonly weight?: (s: number) => number,
  ) {
    const { minor, major, screen } = table.axes;
    const zero = (a: number, b: number) => {
      const curvature = a * sin * sin + b * cos * cos;
      return { centre: (k * cos * sin * (a - b)) / curvature, width: (k * Math.sqrt(a * b)) / curvature };
    };
    this.zeros = [zero(minor, major), zero(1 / minor, 1 / major), zero(1, 1)];
    this.clear = Math.max(FRESNEL_SPLIT, ...this.zeros.map(({ centre, width }) => centre + width));
    this.steepness = Math.sqrt(minor * sin * sin + major * cos * cos);
    const crossings = ({ centre, width }: HalfLine['zeros'][0], radius: number) => {
      const half = Math.sqrt((radius - width) * (radius + width));
      return radius > width ? [centre - half, centre + half] : [];
    };
    this.stops = [
      ...crossings(this.zeros[2], FRESNEL_SPLIT),
      ...breaksOf(screen.shape).flatMap((q) => crossings(this.zeros[0], q / this.steepness)),
    ];
  }

  /** Pieces of the smooth part, out to where the rest is negligible. */
  smooth(target: (sum: number) => number): Piece[] {
    const pieces: Piece[] = [];
    let sum = 0;
    for (let from = 0; ; ) {
      const to = this.next(from);
      this.peakAmplitude = 0;
      const piece = this.piece(from, to, 0);
      pieces.push(piece);
      sum += piece.re;
      if (this.peakAmplitude > 0)
        this.oscillating.push({ from, to, bound: this.peakAmplitude * chirpBound(from, to, 0) });
      const rest = this.restBeyond(from, to);
      if (rest <= target(sum) / 16 || to > REACH) return [...pieces, { re: 0, im: 0, error: rest }];
      from = to;
    }
  }

  /** Pieces of the oscillation's amplitude times exp(is²), after {@link smooth}. */
  oscillation(maxError: number): Piece[] {
    return this.oscillating.flatMap(({ from, to, bound }) =>
      bound < maxError / 16
        ? { re: 0, im: 0, error: bound }
        : chirpPieces((s) => this.sample(s), from, to, 0),
    );
  }

  sample(s: number): Sample {
    const { k, cos, sin } = this;
    let scale = Infinity;
    for (const { centre, width } of this.zeros) scale = Math.min(scale, Math.abs(s - centre) + width);
    return this.table.at(
      k * cos - s * sin,
      k * sin + s * cos,
      this.maxError / (scale * (this.weight?.(s) ?? 1)),
    );
  }

  /** The end of the piece that starts at `from`. */
  next(from: number): number {
    let to = Infinity;
    for (const { centre, width } of this.zeros) {
      to = Math.min(to, from + (from >= centre ? 2.5 : 0.8) * Math.hypot(from - centre, width));
    }
    for (const stop of this.stops) if (stop > from && stop < to) to = stop;
    return to;
  }

  private piece(from: number, to: number, depth: number): Piece {
    const half = (to - from) / 2;
    let noise = 0;
    for (let i = 0; i < PANEL_SIZE; i++) {
      const { smooth, re, im, error } = this.sample(from + half + half * panelNodes[i]);
      values[i] = smooth;
      noise += panelWeights[i] * error;
      this.peakAmplitude = Math.max(this.peakAmplitude, Math.abs(re) + Math.abs(im));
    }
    const fit = seriesError(legendreCoefficients(values, series));
    // The Gauss rule is exact for twice the degree of the series.
    const error = 2 * fit.error * fit.decay;
    const split = () => {
      const edges = subdivide(from, to, Math.hypot(this.k, from + half) < FRESNEL_SPLIT);
      return edges.slice(1).map((edge, i) => this.piece(edges[i], edge, depth + 1));
    };
    return {
      re: 2 * half * series[0],
      im: 0,
      error: half * (error + noise),
      split: error > noise / 4 && depth < 30 ? split : undefined,
    };
  }

  /** A bound on the integral beyond `to`: I has to be falling faster than 1/s, and P to hold no more. */
  restBeyond(from: number, to: number): number {
    if (from <= this.clear) return Infinity;
    const [near, far] = [this.sample(from), this.sample(to)];
    const size = Math.abs(far.smooth) + far.error;
    const decay = Math.log(near.smooth / far.smooth) / Math.log(to / from) - 1;
    const lost = Math.abs(far.smooth) <= far.error;
    const { axes } = this.table;
    const q = this.steepness * to;
    if (lost ? axes.broadens(q) : !(decay > 0.1)) return Infinity;
    // I may be falling from its refractive peak, with a plateau ahead that is lower but far wider.
    if (axes.broadens(q, PLATEAU)) return Infinity;
    const { minor, major } = axes;
    const hidden = (2 * Math.PI * Math.sqrt(minor * major) * this.above.departure(q)) / (this.steepness * q);
    return (2 * size * to) / (lost ? 1 : Math.min(decay, 1)) + hidden;
  }
}
