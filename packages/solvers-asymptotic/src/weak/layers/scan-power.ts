// The weak covariance of all layers, R(ξ) = Σ w K(ω ξ). A wave vector μ on a layer with the velocity v fluctuates at
// ω = μ·v, so one grid in ln ω gathers the power w of every layer, and a lag then costs what it costs for one screen.
// K is J₀ for a round plane, with ω = |μ||v|, and otherwise the cosine. The rule is the trapezium's.
import { type Budget, type Estimate, InputError } from '@screen/core';
import { besselJ0 } from '@screen/special-functions';
import { singleSlope } from '@screen/structure';
import { principalAxes } from '@screen/structure/internal';
import { TAPER_END, taperExponent } from '../../taper';
import { powerLawVariance } from '../covariance';
import type { WeakLayer, WeakStack } from './stack';

/** In ln ω. It resolves the Fresnel oscillation and the kernel together, up to their tapers. */
const STEP = 0.04;
const HALF_STEP = Math.exp(STEP / 2);
/** The Fresnel oscillation is tapered away around this μ, in the layer's own Fresnel scale, and K around this ω ξ. */
const [LAST_OSCILLATION, LAST_TURN] = [6, 30];
/** Empirical: what the two tapers leave, over S4². weak-layers.test.ts holds it against the limit of one screen. */
const TAPER_LEAK = { variance: 1e-5, covariance: 1e-4 };
/** The grid stops where the power beyond it is this share of S4², or after this span of ln μ either way. */
const [TAIL, REACH] = [1e-6, 40];
/** Empirical: the beat of an aperture's lobes with K is half gone at a lag that is off its diameter by 1/this. */
const BEAT_SHARPNESS = 6;
/** The outline of a model is good to this. */
const OUTLINE = 0.04;
/** Over half a turn, for an elongated screen. Every other one gives the error. */
const DIRECTIONS = 48;

/** The wave vectors of a layer that share a direction, or all of a round one, by their isotropic wavenumber q. */
interface Spoke {
  readonly layer: WeakLayer;
  /** |μ|/q and ω/q. */
  readonly stretch: number;
  readonly pace: number;
  /** Its share of the layer. */
  readonly weight: number;
  /** Its sign in the difference between this rule over direction and that of every other one. */
  readonly parity: number;
  readonly isRound: boolean;
}

/** Sums by the index of ln ω, as sparse as the layers leave them. */
class Bins {
  private static readonly OFFSET = 2500;
  private readonly sums = new Float64Array(2 * Bins.OFFSET);
  private first = Infinity;
  private last = -Infinity;

  add(index: number, value: number): void {
    const at = Math.max(0, Math.min(2 * Bins.OFFSET - 1, index + Bins.OFFSET));
    this.sums[at] += value;
    if (at < this.first) this.first = at;
    if (at > this.last) this.last = at;
  }

  transform(kernel: (x: number) => number, lag: number): number {
    const growth = Math.exp(STEP);
    let turn = lag * Math.exp((this.first - Bins.OFFSET) * STEP);
    let sum = 0;
    for (let at = this.first; at <= this.last && turn < LAST_TURN * TAPER_END ** 2; at++, turn *= growth) {
      const taper = turn < 1 ? 1 : Math.exp(-taperExponent(Math.sqrt(turn / LAST_TURN)));
      sum += this.sums[at] * taper * (turn < 1e-4 ? 1 : kernel(turn));
    }
    return sum;
  }
}

export class ScanPower {
  readonly variance: Estimate;
  /** The part of it from the Fresnel scale and finer ones. It is summed only behind a filter, or `inTime`. */
  nearFresnel = 0;
  private readonly spokes: Spoke[];
  private readonly bins: Record<'round' | 'straight' | 'difference', Bins> | undefined;
  /** The power that the scan does not move across, and that which the grid does not place. */
  private still = 0;
  private unplaced = 0;
  /** For each spoke, the power in the lobes that the taper of K cuts into at a lag of one diameter. */
  private readonly smoothed: number[] = [];

  /** Without `inTime` there is only the variance. */
  constructor(
    private readonly stack: WeakStack,
    inTime: boolean,
    private readonly budget: Budget,
  ) {
    this.spokes = stack.layers.flatMap(spokesOf);
    this.bins = inTime ? { round: new Bins(), straight: new Bins(), difference: new Bins() } : undefined;
    let [value, error, difference] = [0, 0, 0];
    for (const spoke of this.spokes) {
      const part = this.gather(spoke);
      value += part.value;
      error += part.error;
      difference += spoke.parity * part.value;
    }
    this.variance = { value, error: error + Math.abs(difference) };
  }

  covariance(lag: number): Estimate {
    const { bins, variance } = this;
    if (lag === 0 || !bins) return variance;
    const value = this.still + bins.round.transform(besselJ0, lag) + bins.straight.transform(Math.cos, lag);
    let error = variance.error + this.unplaced + TAPER_LEAK.covariance * variance.value;
    this.spokes.forEach((spoke, i) => {
      const { aperture } = spoke.layer.filter;
      error += stationaryPower(spoke, lag * spoke.pace);
      if (aperture === 0) return;
      for (const side of [-1, 1])
        error += stationaryPower(spoke, Math.abs(lag * spoke.pace + side * aperture * spoke.stretch));
      // The far lobes beat with the kernel while the scan has moved about one diameter.
      const detuning = BEAT_SHARPNESS * ((lag * spoke.pace) / (aperture * spoke.stretch) - 1);
      // A slit's lobes fall so slowly that the beat outlasts that.
      const beat = !spoke.isRound && detuning > 0 ? 1 : 1 / (1 + detuning ** 4);
      error += this.smoothed[i] * (spoke.isRound ? 0.1 : 0.5) * beat;
    });
    return { value, error: error + Math.abs(bins.difference.transform(Math.cos, lag)) };
  }

  requireFallTo(level: number): void {
    const share = this.still / this.variance.value;
    if (share < level) return;
    throw new InputError(
      `the correlation never falls to ${level}: layers that the scan does not move across hold ` +
        `${Math.round(100 * share)} % of S4²; give them a wind, or leave out every velocity for S4 alone`,
      'level',
    );
  }

  private gather(spoke: Spoke): Estimate {
    const { layer, stretch, pace, weight, parity, isRound } = spoke;
    const { screen, filter } = layer;
    const chirp = layer.distance * stretch * stretch;
    const slope = singleSlope(screen);
    if (!this.bins && filter.isPoint && slope !== undefined) {
      const { value, error } = powerLawVariance(screen, slope, chirp);
      return { value: weight * value, error: weight * error };
    }

    // The nodes are at ln q = index · STEP − shift.
    const shift = pace > 0 ? Math.log(pace) : 0;
    const { from, to, below, above } = this.span(spoke, chirp);
    const [first, last] = [Math.round((from + shift) / STEP), Math.round((to + shift) / STEP)];
    const [low, high] = [(first - 0.5) * STEP - shift, (last + 0.5) * STEP - shift];
    const tails = [below(low), above(high)];
    const integrand = (q: number) => powerAt(spoke, q) * fresnelFilter(chirp * q * q);
    const { breaks, segments } = screen.shape;
    const bins = pace > 0 ? this.bins : undefined;
    const target = isRound ? bins?.round : bins?.straight;
    const growth = Math.exp(STEP);
    let [value, error, alternating, smoothed] = [tails[0] + tails[1], 0, 0, 0];
    let q = Math.exp(first * STEP - shift);
    let next = breaks.findIndex((at) => at > Math.exp(low));
    for (let index = first; index <= last; index++, q *= growth) {
      const power = STEP * powerAt(spoke, q);
      const phase = chirp * q * q;
      let part = power * fresnelFilter(phase);
      if (breaks[next] < q * HALF_STEP) {
        const start = next;
        while (breaks[next] < q * HALF_STEP) error += breakError(spoke, breaks[next++], chirp);
        part = inPieces(integrand, [q / HALF_STEP, ...breaks.slice(start, next), q * HALF_STEP]);
      }
      // A smooth stand-in for the integrand, whose even and odd nodes differ only if the grid misses a feature of P.
      const end = index === first || index === last ? 0.5 : 1;
      alternating = (end * power * phase * phase) / (1 + (phase * phase) / 2) - alternating;
      value += part;
      this.nearFresnel += part * Math.min(1, phase);
      if (q * stretch * filter.aperture > LAST_TURN / 2) smoothed += part;
      target?.add(index, part);
      if (parity !== 0) bins?.difference.add(index, parity * part);
    }
    this.budget.spend(last - first + 1);
    target?.add(first, tails[0]);
    target?.add(last, tails[1]);
    this.smoothed.push(smoothed);
    this.unplaced += tails[0] + tails[1];
    if (pace === 0) this.still += value;
    error += TAPER_LEAK.variance * value + stationaryPower(spoke, filter.aperture * stretch);
    error +=
      (segments && filter.isPoint ? STEP * STEP : filter.isPoint ? OUTLINE : 1) * (tails[0] + tails[1]);
    return { value, error: error + (breaks.length === 0 ? Math.abs(alternating) : 0) };
  }

  /** The range of ln q that the grid covers, and the power below and above any. */
  private span({ layer: { bands, filter }, stretch, weight }: Spoke, chirp: number) {
    const fresnel = -Math.log(chirp) / 2;
    const corner = Math.min(fresnel, Math.log(filter.corner / stretch));
    const below = (k: number) => weight * bands.moment(4, fresnel, -Infinity, k);
    const above = (k: number) =>
      2 * weight * bands.moment(0, 0, k, Infinity) * filter.smoothed(Math.exp(k) * stretch);
    const whole = filter.isPoint ? this.stack.roughVariance / this.spokes.length : below(corner);
    let [from, to] = [corner - 3, fresnel + 2.2];
    while (below(from) > TAIL * whole && from > corner - REACH) from -= 2;
    while (above(to) > TAIL * whole && to < fresnel + REACH) to += 2;
    return { from, to, below, above };
  }
}

function spokesOf(layer: WeakLayer): Spoke[] {
  const { dim, form } = layer.screen;
  const [vx, vy] = layer.velocity;
  if (!form)
    return [{ layer, stretch: 1, pace: Math.hypot(vx, vy), weight: 1, parity: 0, isRound: dim === 2 }];
  const { least, greatest, angle } = principalAxes(form);
  const [along, across] = [
    vx * Math.cos(angle) + vy * Math.sin(angle),
    vy * Math.cos(angle) - vx * Math.sin(angle),
  ];
  return Array.from({ length: DIRECTIONS }, (_, i) => {
    const turn = (Math.PI * i) / DIRECTIONS;
    const [x, y] = [Math.cos(turn) / Math.sqrt(least), Math.sin(turn) / Math.sqrt(greatest)];
    const pace = Math.abs(x * along + y * across);
    return {
      layer,
      stretch: Math.hypot(x, y),
      pace,
      weight: 1 / DIRECTIONS,
      parity: i % 2 ? -1 : 1,
      isRound: false,
    };
  });
}

/** The phase variance per unit of ln q. */
function unfilteredPower({ layer: { screen }, weight }: Spoke, q: number): number {
  const measure = screen.dim === 1 ? q / Math.PI : (q * q) / (2 * Math.PI);
  return weight * screen.U * screen.shape.density(q) * measure;
}

function powerAt(spoke: Spoke, q: number): number {
  const { filter } = spoke.layer;
  return unfilteredPower(spoke, q) * (filter.isPoint ? 1 : filter.smoothed(q * spoke.stretch));
}

/** 4 sin²(phase/2), tapered to its mean. */
function fresnelFilter(phase: number): number {
  if (phase > (LAST_OSCILLATION * TAPER_END) ** 2) return 2;
  if (phase < 0.01) return phase * phase * (1 - (phase * phase) / 12);
  const taper = phase < 1 ? 1 : Math.exp(-taperExponent(Math.sqrt(phase) / LAST_OSCILLATION));
  return 2 - 2 * taper * Math.cos(phase);
}

/** The midpoint rule in ln q between these values of q. */
function inPieces(integrand: (q: number) => number, edges: number[]): number {
  return edges
    .slice(1)
    .reduce((sum, to, i) => sum + Math.log(to / edges[i]) * integrand(Math.sqrt(to * edges[i])), 0);
}

/** A break leaves the rule's end-point term, and the ringing of what the taper took of the Fresnel oscillation. */
function breakError(spoke: Spoke, q: number, chirp: number): number {
  const [before, at, after, beyond] = [-STEP, -1e-9, 1e-9, STEP].map((k) => powerAt(spoke, q * Math.exp(k)));
  const [step, kink] = [Math.abs(after - at), Math.abs(beyond - after - at + before) / STEP];
  const phase = chirp * q * q;
  const rate = 4 + 2 * phase;
  const ringing = phase > (0.8 * LAST_OSCILLATION) ** 2 ? (2 * (step + kink / rate)) / rate : 0;
  const endPoint = (STEP * STEP * (step * (Math.min(rate, 100) + LAST_TURN) + kink)) / 12;
  return Math.min(4, phase * phase) * endPoint + ringing;
}

/** What the taper takes of the point where the phase of the Fresnel oscillation and of cos(q · reach) is stationary. */
function stationaryPower(spoke: Spoke, reach: number): number {
  const chirp = spoke.layer.distance * spoke.stretch * spoke.stretch;
  const q = reach / (2 * chirp);
  const turn = q * reach;
  if (turn < 0.6 * LAST_TURN) return 0;
  const power = unfilteredPower(spoke, q) * spoke.layer.filter.envelope(q * spoke.stretch);
  return (3 * power) / (spoke.isRound ? turn : Math.sqrt(turn));
}
