// R(ξ) = ∫ I(μ) cos(μ·ξ) d²μ/(2π)² by trapezoid rules in x = ln μ and in the direction of μ.
import { lagrangeWeights } from '@screen/numerics/internal';
import { exprel } from '@screen/special-functions';
import { kaiserTaper } from '../../plane/wave-rule';
import type { Axes } from '../axes';
import { type Extent, kneeOf } from './extent';
import { nextNode } from './next-node';
import { slowingAt, taperedFilter } from './sidelobes';
import { orderFor, waveAt } from './spectrum';

// These are empirical, like those of the spectrum.
/** The frequency in x that is resolved for each unit of the order, and the share of it by which cos(μ·ξ) has to end. */
const RESOLVED = { rate: 1.7, share: 0.85 };
/** The range of x beyond which that frequency falls. Its width is for each unit of the order. */
const RANGE = { variance: { centre: 0.7, width: 0.13 }, covariance: { centre: 2, width: 0.18 } };
/** By what factors the frequencies of the tapered oscillations, of a rounded break and of a taper are exceeded. */
const OVERSAMPLING = { fresnel: 2.1, sidelobes: 2, kink: 1.25, taper: 2.1 };
/**
 * The rays for each unit of the order. More come with the root of the span, and to interpolate a Gaussian I.
 * `kink` is for each radian of an aperture's sidelobes at a break.
 */
const RAYS = { least: 0.06, more: 0.26, gaussian: 0.11, kink: 0.35 };

/** A direction φ from the minor axis, at the slant span·(1 − `node`)/2 with node = cos θ. `slope` is dφ/dθ. */
interface Ray {
  readonly node: number;
  readonly cos: number;
  readonly sin: number;
  readonly slope: number;
}

/** A ray with the parts of the variance on it. μ·ξ is μ ξ (`along` ± `across`). */
interface FineRay {
  readonly along: number;
  readonly across: number;
  readonly masses: Float64Array;
}

export class PolarGrid {
  readonly variance: number = 0;
  private readonly rays: Ray[];
  /** For each circle: its μ, and the part of the variance on each ray. */
  private readonly radii: number[] = [];
  private readonly masses: number[] = [];
  private readonly rate: number;
  /** An aperture's are tapered off by μ = `reach`, and resolved to that or the grid's `end`, where the lag has `lagPhase`. */
  private readonly sidelobes = { reach: 0, end: 0, lagPhase: 0 };
  private fine: FineRay[] | undefined;

  constructor(
    private readonly axes: Axes,
    private readonly direction: number,
    private readonly extent: Extent,
    private readonly order: number,
  ) {
    const { minor, span } = axes;
    const { spectrum, fresnelPhase, lagPhase, averaging } = extent;
    const more = RAYS.more + (extent.longestLag > 0 ? RAYS.gaussian * extent.variance : 0);
    const count = order * (RAYS.least + more * Math.sqrt(span)) + RAYS.kink * extent.sidelobes.kinkPhase;
    this.rays = raysOf(axes, span > 0 ? Math.ceil(count) : 1);
    this.rate = RESOLVED.rate * order + lagPhase;

    // A rounded break rings in I around q = μ₀, and again where the Fresnel shift reaches the end of its ringing.
    const kinks = spectrum.ringings
      .flatMap(({ mu, end }) => [
        {
          x: Math.log(mu / Math.sqrt(minor)) + 0.2,
          needed: Math.max(OVERSAMPLING.kink * mu * end, OVERSAMPLING.taper * order),
        },
        { x: Math.log(end * Math.sqrt(minor)) - 0.4, needed: OVERSAMPLING.kink * mu * end },
      ])
      .map(({ x, needed }) => ({ x, extra: Math.max(0, needed - this.resolved(x)) }));
    const [low, high] = extent.range(order);
    const filter = averaging && taperedFilter(averaging, extent.sidelobes.until, order);
    const aperture = averaging?.filter.aperture ?? 0;
    // Beyond twice the aperture, a lag has a taper of about its usual length.
    const beating = Math.min(extent.longestLag, 2 * aperture);
    if (filter && aperture > 0) {
      const end = Math.min(filter.end, Math.exp(high));
      this.sidelobes = { reach: Math.min(filter.end, 1e9 * end), end, lagPhase: beating * end };
    }
    const frequency = (x: number) => {
      const phase = Math.exp(2 * x);
      let sum =
        this.resolved(x) +
        (2 * OVERSAMPLING.fresnel * phase) / Math.cosh(phase / (fresnelPhase + 1.7 * order)) ** 2;
      for (let i = 0; i < kinks.length; i++) sum += kinks[i].extra / Math.cosh((x - kinks[i].x) / 1.2) ** 2;
      if (aperture > 0) {
        const mu = Math.exp(x);
        sum += (OVERSAMPLING.sidelobes * (aperture + beating) * mu) / Math.cosh(mu / this.sidelobes.end) ** 2;
      }
      return sum;
    };
    for (let x = low, last = x; last < high; last = x, x = nextNode(frequency, x, 1)) {
      this.radii.push(Math.exp(x));
      const weight = (2 / frequency(x)) * (filter?.at(Math.exp(x)) ?? 1);
      for (const ray of this.rays) {
        const mass = this.sample(Math.exp(x), ray) * weight;
        this.masses.push(mass);
        this.variance += mass / this.rays.length;
      }
    }
  }

  /**
   * R is smooth away from ξ = 0, so cos(μ·ξ) can be tapered off before it outruns the circles. The taper is round in μ,
   * not in q, unless the lag along the major axis needs it shorter: the Fresnel oscillation counts at any q.
   */
  covariance(lag: number): number {
    if (lag === 0) return this.variance;
    const { minor, major } = this.axes;
    const round = (Math.sqrt(minor) * lag) / this.axes.leastWavenumber(this.direction);
    const { lagPhase, longestLag } = this.extent;
    const end = RESOLVED.share * this.resolved(Math.log(this.rate / (2 * round)));
    const half = (end / 2) * (1 - Math.max(2, lagPhase * Math.min(1, lag / longestLag)) / this.rate);
    const taper = kaiserTaper(half);
    const slowing = slowingAt(this.axes, this.direction, this.extent.averaging?.filter.aperture ?? 0, lag);
    let sum = 0;
    for (const { along, across, masses } of this.fineRays()) {
      const usual = end / Math.hypot(round, lag * across * Math.sqrt(1 - minor / major));
      const reach = Math.max(usual, Math.min(usual / slowing, this.sidelobes.reach));
      sum += transform(masses, this.radii, lag * along, lag * across, reach, end / half, taper);
    }
    return sum;
  }

  /** Whether an aperture's sidelobes are whole wherever they count, so that any lag may beat with them. */
  get keepsSidelobes(): boolean {
    return this.sidelobes.reach > 2 * this.sidelobes.end;
  }

  /** A wavenumber of the scan beyond which lies no more than `mass` of the variance. */
  wavenumberBelowLast(mass: number): number {
    const { radii } = this;
    const beyond = (k: number) =>
      this.fineRays().reduce(
        (sum, ray) => sum + massFrom(ray.masses, radii, k / (ray.along + ray.across)),
        0,
      );
    let k = 0.25 / this.axes.leastWavenumber(this.direction);
    while (beyond(k) > Math.max(mass, 0)) k *= 2;
    return k;
  }

  /** I times the area for a unit of x and of θ. The taper of x = 0 removes the Fresnel oscillation as μ grows. */
  private sample(mu: number, { cos, sin, slope }: Ray): number {
    const { spectrum, variance, later, averaging } = this.extent;
    const wave = waveAt(this.axes, mu * cos, mu * sin);
    const area = slope * mu * mu;
    const kept = averaging?.filter.envelope(mu) ?? 1;
    const order = orderFor(this.order, (spectrum.roughly(wave) * area * kept) / variance);
    return (
      area *
      spectrum.at(wave, { order, margin: 2, later: later(wave), longer: 0, fresnel: 0, isAlone: false })
    );
  }

  /** The frequency in x that is resolved everywhere, besides that of the Fresnel oscillation and of the breaks. */
  private resolved(x: number): number {
    const { peak, longestLag, averaging } = this.extent;
    const knee = kneeOf(averaging);
    const { centre, width } = longestLag > 0 ? RANGE.covariance : RANGE.variance;
    return (
      this.rate / Math.sqrt(1 + ((x - centre - (peak + knee) / 2) / (width * this.order + peak - knee)) ** 2)
    );
  }

  /** cos(μ·ξ) needs more rays than I does, so they are interpolated. */
  private fineRays(): FineRay[] {
    if (this.fine) return this.fine;
    const { axes, direction } = this;
    const count = Math.ceil((Math.max(this.rate, this.sidelobes.lagPhase) * (1 + axes.span)) / 4 + 4);
    const nodes = this.rays.map(({ node }) => node);
    this.fine = raysOf(axes, count).map(({ node, cos, sin }) => ({
      along: Math.abs(cos * Math.cos(direction)),
      across: Math.abs(sin * Math.sin(direction)),
      masses: weighRows(this.masses, lagrangeWeights(nodes, node), 1 / count),
    }));
    return this.fine;
  }
}

/** The taper ends at μ = `reach`, which is `halves` times half its length. */
function transform(
  masses: Float64Array,
  radii: readonly number[],
  along: number,
  across: number,
  reach: number,
  halves: number,
  taper: (t: number) => number,
): number {
  let sum = 0;
  for (let i = 0; i < radii.length && radii[i] < reach; i++) {
    const kept = taper(1 + halves * (radii[i] / reach - 1));
    sum += masses[i] * kept * Math.cos(radii[i] * along) * Math.cos(radii[i] * across);
  }
  return sum;
}

function weighRows(rows: readonly number[], weights: readonly number[], factor: number): Float64Array {
  const sums = new Float64Array(rows.length / weights.length);
  for (let row = 0, at = 0; row < sums.length; row++) {
    for (let i = 0; i < weights.length; i++) sums[row] += factor * weights[i] * rows[at++];
  }
  return sums;
}

function massFrom(masses: Float64Array, radii: readonly number[], least: number): number {
  let sum = 0;
  for (let i = radii.length - 1; i >= 0 && radii[i] > least; i--) sum += masses[i];
  return sum;
}

/** Evenly spaced in θ. I is analytic in the slant, and this is the Gauss-Chebyshev rule in it. */
function raysOf({ minor, major, span }: Axes, count: number): Ray[] {
  return Array.from({ length: count }, (_, i) => {
    const node = Math.cos((Math.PI * (i + 0.5)) / count);
    const [done, left] = [(1 - node) / 2, (1 + node) / 2];
    const across = done * exprel(-2 * span * done) * major;
    const along = left * exprel(2 * span * left) * minor;
    const [cos, sin] = [Math.sqrt(along / (along + across)), Math.sqrt(across / (along + across))];
    const rate = 1 / (done * exprel(2 * span * done)) + 1 / (left * exprel(-2 * span * left));
    return { node, cos, sin, slope: (cos * sin * Math.sqrt(done * left) * rate) / 2 };
  });
}
