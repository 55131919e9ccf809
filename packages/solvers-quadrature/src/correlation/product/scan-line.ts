// Where one line of a scan is sampled, and how finely. Its constants are empirical, like those of the spectrum.
import type { AveragingFilter } from '@screen/structure/internal';
import { kaiserTaper } from '../../plane/wave-rule';
import { GENTLE, orderFor, type ProductSpectrum, type Wave } from './spectrum';

/** A single value of S has no neighbours to cancel the leak of its tapers. */
export const MARGIN = 8;
/** Frequencies for each unit of the order: in ln q, more for a Gaussian core, in ln b, and beyond the Fresnel taper. */
const RESOLVED = { q: 0.65, gaussian: 0.5, b: 0.2, beyond: 0.7 };
/** Half the length of the taper of the Fresnel oscillation, for each unit of the order. */
const HALF = 0.85;

/** A length along a line, which is `slope` · |s − `centre` ± i `width`|. */
export interface Zero {
  readonly centre: number;
  readonly width: number;
  readonly slope: number;
}

/** What a break asks of one line. */
export interface Kink {
  readonly mu: number;
  /** By how much the taper has to be longer where the line grazes the break, and what it still loses of S. */
  readonly longer: number;
  readonly lost: number;
  /** Up to this Fresnel shift b, the ringing of D(b) shows in I. */
  readonly shift: number;
}

/** The wave vectors k û + s û⊥. */
export interface Line {
  readonly k: number;
  readonly ofQ: Zero;
  readonly ofB: Zero;
  /** The one with the least q. */
  readonly nearest: Wave;
  readonly kinks: readonly Kink[];
  /** I may stay level out to this many times that q. */
  readonly peak: number;
  /** q² I there, within a few times. */
  readonly signal: number;
  /** The radians of the Fresnel oscillation that have to stay whole. `undefined` if all of it is damped away. */
  readonly flat: number | undefined;
}

export class LineRule {
  private readonly taper: (t: number) => number;
  private readonly rate: number;
  private readonly scale: number;

  constructor(
    private readonly line: Line,
    private readonly spectrum: ProductSpectrum,
    private readonly order: number,
    private readonly filter?: AveragingFilter,
  ) {
    this.taper = kaiserTaper(HALF * order);
    this.rate = order * (RESOLVED.q + RESOLVED.gaussian * Math.min(1, this.coreAt(line.nearest)));
    this.scale = spectrum.roughly(line.nearest) * line.nearest.q * this.envelope(line.ofQ.centre);
  }

  /** A bound on the filter at s, without the factor exp(−σ²k²) of a source. */
  envelope(s: number): number {
    const { filter, line } = this;
    return filter ? filter.apertureEnvelope(Math.hypot(line.k, s)) * filter.ofSource(s) : 1;
  }

  /** The frequency in s that is resolved. No term may vary faster than the sum resolves, or the rule would converge slowly. */
  frequency(s: number): number {
    const { order } = this;
    const { k, ofQ, ofB, kinks, peak, flat } = this.line;
    const off = (s - ofQ.centre) ** 2;
    const fromQ = Math.sqrt(off + ofQ.width ** 2);
    const fromB = Math.sqrt((s - ofB.centre) ** 2 + ofB.width ** 2);
    const thinning = 1 + (Math.log1p(fromQ / (ofQ.width * peak)) / 2.2) ** 2;
    let sum = (this.rate / fromQ + (RESOLVED.b * order) / fromB) / Math.sqrt(thinning);
    if (flat !== undefined) {
      // The Fresnel oscillation lasts until its own taper ends, and that of the spectrum around x = 0.
      const end = flat + 1.7 * HALF * order;
      const lasts = (end / (this.turned(s) + 1)) ** 2 + ((2.2 * order) / (k * k + s * s + 1)) ** 2;
      sum += (4.2 * Math.sqrt(s * s + 4)) / (1 + 1 / (lasts * Math.sqrt(lasts)));
      sum += (RESOLVED.beyond * order) / (Math.sqrt(s * s + end) * thinning);
    }
    // The transform of an aperture ends at w, and that of a source is a Gaussian.
    if (this.filter) sum += this.filter.aperture + 1.5 * this.filter.sigma * Math.sqrt(order);
    for (let i = 0; i < kinks.length; i++) {
      const { mu, longer, shift } = kinks[i];
      const near = 2 / ((fromQ * ofQ.slope) / mu + mu / (fromQ * ofQ.slope));
      const grazing =
        longer && (0.8 * order * ofQ.width) / Math.sqrt(off + (ofQ.width ** 2 * order) / (order + longer));
      if (mu > 0.6 * ofQ.width * ofQ.slope)
        sum += (near * near * (1.4 * (order + MARGIN) + (flat ?? 0) + grazing)) / fromQ;
      const late = ((fromB * ofB.slope) / shift) ** 2;
      if (shift > 0)
        sum += (1.5 * mu * ofB.slope) / ((1 + late * late) * (1 + (fromQ / (5 * ofQ.width * peak)) ** 2));
    }
    return sum;
  }

  /** I times the filter at s, where the wave vector is `wave`. */
  sample(s: number, wave: Wave): number {
    const { spectrum, order, filter } = this;
    const { k, kinks, nearest, signal, flat } = this.line;
    const fresnel = flat === undefined ? 0 : this.taper((this.turned(s) - flat) / (HALF * order) - 1);
    // A rule that spans both cusps, or a Gaussian core, has to cancel an integrand far larger than its integral.
    const spans = 1 / (1 + (wave.phase / (2.8 * order)) ** 6);
    let own = orderFor(order, (spectrum.roughly(wave) * wave.q * this.envelope(s)) / this.scale);
    own += spans * Math.log1p(Math.min(1, spectrum.gamma(wave.b, wave.b)) / signal);
    own +=
      1.2 *
      (1 - spans) *
      Math.log1p((Math.min(1, this.coreAt(wave)) ** 2 * (nearest.q / wave.q) ** 4) / signal);
    // A line that crosses a break needs no longer taper, only one that grazes it.
    const rise = 1 - nearest.q / wave.q;
    let longer = 0;
    for (let i = 0; i < kinks.length; i++)
      longer +=
        (kinks[i].longer * (1 - rise)) / Math.sqrt(1 + ((2 * rise * (order + kinks[i].longer)) / order) ** 2);
    const kept = filter ? filter.ofAperture(Math.hypot(k, s)) * filter.ofSource(s) : 1;
    return kept * spectrum.at(wave, { order: own, margin: MARGIN, later: 0, longer, fresnel, isAlone: true });
  }

  /** From 1 on, exp(−γ) dies out within the rule of this wave. */
  private coreAt({ b, q }: Wave): number {
    return this.spectrum.gamma(b, (2 * (this.order + MARGIN)) / q) / (GENTLE * this.order);
  }

  /** The Fresnel phase since the nearer of the places where it counts: s = 0, where it is stationary, and the peak of I. */
  private turned(s: number): number {
    const { centre, width } = this.line.ofQ;
    const square = 4 * ((s - centre) ** 2 + width * width);
    return s * s * Math.sqrt(square / (s * s + square));
  }
}
