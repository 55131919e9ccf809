// S(k) = ∫ I(k û + s û⊥) ds/2π by a trapezoid rule along each line. What a line has to hold is found beforehand.
import type { Estimate } from '@screen/core';
import { type AveragingFilter, tabulateTapered } from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import type { Axes } from '../axes';
import { WeakTail } from '../far-ends/weak-tail';
import { SATURATED } from './extent';
import { nextNode } from './next-node';
import { faintAt } from './orders';
import { type Kink, type Line, LineRule, MARGIN, type Zero } from './scan-line';
import { ProductSpectrum, type Wave, waveAt } from './spectrum';

/** Beyond these the adaptive table is the faster route, or the only one. */
const MOST = { taper: 1500, nodes: 300, ringing: 4096, peak: 1e4, scale: 1e6, sidelobes: 150 };
/** The earliest taper of ringing, in μ₀r. That table is enough for planning. */
const EARLIEST = 32;

export class ProductScan {
  private readonly above: WeakTail;
  private readonly rough: ProductSpectrum;
  /** The ringing of each break is `height` · (μ₀r)^−5/2 in D/U. */
  private readonly ringings: { mu: number; height: number }[];

  constructor(
    private readonly axes: Axes,
    private readonly direction: number,
    private readonly context: RouteContext,
    private readonly filter?: AveragingFilter,
  ) {
    this.above = new WeakTail(axes, 1);
    this.rough = new ProductSpectrum(axes, context, () => EARLIEST);
    const { tapered } = tabulateTapered(axes.screen.shape, () => EARLIEST);
    this.ringings = tapered.map((each) => ({
      mu: each.mu,
      height: each.amplitude(100 / each.mu) * 100 ** 2.5,
    }));
  }

  /** Its error is only what is known to be lost. */
  at(k: number, order: number): Estimate | undefined {
    const { axes, filter } = this;
    const [cos, sin] = [Math.cos(this.direction), Math.sin(this.direction)];
    const line = this.lineAt(k, cos, sin, order);
    if (!line) return undefined;
    const { nearest, kinks, ofQ } = line;
    // The sidelobes of an aperture are followed all along the line.
    const aperture = filter?.aperture ?? 0;
    if (aperture * (Math.max(1, k) + Math.abs(ofQ.centre)) > MOST.sidelobes) return undefined;
    const tapers = kinks.map(({ mu, longer, shift }) => {
      const forShift = 1.3 * order + 2.6 * mu * Math.min(shift, 2 * nearest.b + 1 + aperture);
      const forKink = nearest.q > mu / 8 && nearest.q < 4 * mu ? 2.2 * (order + MARGIN + longer) : 0;
      // Few sizes, so that lines share tables.
      return Math.max(EARLIEST, 2 ** Math.ceil(Math.log2(Math.max(forShift, forKink))));
    });
    if (tapers.some((centre) => centre > MOST.ringing)) return undefined;
    const spectrum = new ProductSpectrum(axes, this.context, (_, i) => tapers[i]);
    const rule = new LineRule(line, spectrum, order, filter);
    const frequency = (s: number) => rule.frequency(s);

    const isEven = axes.span === 0 || Math.abs(cos * sin) < 1e-15;
    // A filter can leave nothing of the ridge.
    const start = filter ? 0 : ofQ.centre;
    let [sum, nodes] = [0, 0];
    for (const side of isEven ? [1] : [1, -1]) {
      for (let s = side > 0 ? start : nextNode(frequency, start, -1); ; s = nextNode(frequency, s, side)) {
        if (++nodes > MOST.nodes || !Number.isFinite(sum)) return undefined;
        const wave = waveAt(axes, k * cos - s * sin, k * sin + s * cos);
        sum += ((isEven && nodes > 1 ? 2 : 1) * rule.sample(s, wave)) / frequency(s);
        const { q } = side * (s - ofQ.centre) < 0 ? nearest : wave;
        const perMass = (Math.sqrt(axes.minor * axes.major) * rule.envelope(s)) / (ofQ.slope * q);
        const isFaint = (mass: number) => perMass * mass < 3 * faintAt(order) * Math.abs(sum);
        if (isFaint(this.above.mass(q)) && ((filter && isFaint(SATURATED)) || spectrum.lostAt(q) < 0.01))
          break;
      }
    }
    // At a dip of the Fresnel oscillation, what is lost is a share of the level around it.
    const level =
      (Math.sqrt(axes.minor * axes.major) * line.signal * ofQ.width * rule.envelope(ofQ.centre)) /
      (4 * nearest.q ** 2);
    return {
      value: sum,
      error: Math.max(Math.abs(sum), level) * kinks.reduce((total, { lost }) => total + lost, 0),
    };
  }

  private lineAt(k: number, cos: number, sin: number, order: number): Line | undefined {
    const { axes, rough } = this;
    const { minor, major, screen } = axes;
    const zero = (a: number, b: number): Zero => {
      const square = a * sin * sin + b * cos * cos;
      return {
        centre: (k * cos * sin * (a - b)) / square,
        width: (k * Math.sqrt(a * b)) / square,
        slope: Math.sqrt(square),
      };
    };
    const [ofQ, ofB] = [zero(minor, major), zero(1 / minor, 1 / major)];
    const nearest = waveAt(axes, k * cos - ofQ.centre * sin, k * sin + ofQ.centre * cos);
    const { b, q } = nearest;
    const fresnel = Math.sqrt(minor);
    let peak = Math.max(1, Math.sqrt(fresnel / q));
    for (let at = Math.max(q, fresnel); peak <= MOST.peak && rough.lostAt(at) > 0.25; at *= 2) peak *= 2;
    const signal = Math.min(1, 2 * screen.U * screen.shape.density(q) * q * q, rough.gamma(b, 1 / q));
    // A Gaussian core that is far above the rest of I cannot be cancelled.
    if (!(peak <= MOST.peak && nearest.phase < MOST.scale && rough.gamma(b, 1 / q) < MOST.scale * signal))
      return undefined;

    const top = (this.ringings.at(-1)?.mu ?? 0) / fresnel;
    const flat = top * fresnel > q ? Math.max(0, top * (top + 2) - (q * q) / minor - 6) : 0;
    const leastShift = ofB.width * ofB.slope;
    const oscillates = k * k < 3 * order || rough.gamma(leastShift, leastShift) < order;
    return {
      k,
      ofQ,
      ofB,
      nearest,
      kinks: this.kinksAt(nearest, order),
      peak,
      signal,
      flat: oscillates ? flat : undefined,
    };
  }

  private kinksAt({ q, b }: Wave, order: number): Kink[] {
    const { rough } = this;
    const { U, shape } = this.axes.screen;
    const faint = 8 * faintAt(order);
    return this.ringings.map(({ mu, height }) => {
      // Ringing keeps step with the wave for 1/gap radians, unless the taper or the loss of coherence ends it sooner.
      const gap = Math.abs(1 - q / mu);
      const share =
        q < mu / 8 ? 0 : (Math.PI * height) / (mu * mu * Math.min(shape.density(mu), shape.density(q)));
      const loss = (z: number) =>
        share *
        z ** -2.5 *
        Math.min(z, 1 / gap) *
        Math.exp(-rough.gamma(b, z / mu) - (gap * z) ** 2 / (2 * (order + MARGIN)));
      let longer = 0;
      while (longer < MOST.taper && loss(order + MARGIN + longer) > faint) longer += (order + longer) / 5;
      // It is also in the damping of the Fresnel oscillation, and in the curvature of γ at x = 0.
      const size = (at: number) =>
        U * height * (mu * at) ** -2.5 * (Math.exp(-rough.gamma(at, at)) + 10 * Math.min(1, (mu / q) ** 2));
      let shift = 4 / mu;
      while (shift < 4 * b + 10 && size(shift) > faint) shift *= 1.4;
      return {
        mu,
        longer,
        lost: 2 * loss(order + MARGIN + longer),
        shift: shift > Math.max(b, 4 / mu) ? shift : 0,
      };
    });
  }
}
