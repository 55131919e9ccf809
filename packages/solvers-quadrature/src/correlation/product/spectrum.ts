// I(μ) = 4 √(det M) ∫∫ exp(−γ) cos(kx·x) cos(ky·y) dx dy over a quadrant, by a product of two trapezoid rules.
// The coordinates make the screen isotropic, and put the cusps of γ at x = 0 and x = b on the axis y = 0.
import { breaksOf, tabulateTapered } from '@screen/structure/internal';
import type { Medium } from '../../plane/kernels';
import type { WaveRule } from '../../plane/wave-rule';
import type { RouteContext } from '../../route';
import type { Axes } from '../axes';

// These are empirical. They balance the errors of the parts, so a wrong one slows the convergence with the order.
/** The step in ln x and ln y, times the order. A Gaussian core is analytic in half the sector that a cusp is. */
const LOG_STEP = { cusp: 12, gaussian: 9 };
/** The nodes close in on a cusp within this many radians, and are merged within exp(−MERGED · order) of that. */
const CORE = 0.6;
const MERGED = 0.16;
/** Across the wave, the integrand falls as exp(−kx·y). It is followed to this many radians for each unit of the order. */
const BREADTH = 0.76;
/** While γ at the end of a rule is below this times the order, the Gaussian core of I has ended before that wave. */
export const GENTLE = 0.7;
/** A value that makes less than this share of an integral can spare some of its order. */
const MAIN_SHARE = 0.03;

/** A wave vector μ, as the Fresnel shift b = |M^−½ μ| and the wave q = M^½ μ, which is (kx, ky) with x along b. */
export interface Wave {
  /** μ² = kx·b. */
  readonly phase: number;
  readonly b: number;
  readonly kx: number;
  readonly ky: number;
  readonly q: number;
}

export function waveAt({ minor, major }: Axes, x: number, y: number): Wave {
  const phase = x * x + y * y;
  const b = Math.sqrt((x * x) / minor + (y * y) / major);
  const ky = (Math.abs(x * y) * (major - minor)) / (b * Math.sqrt(minor * major));
  return { phase, b, kx: phase / b, ky, q: Math.sqrt(minor * x * x + major * y * y) };
}

/** How one value of I is taken. */
export interface Taper {
  readonly order: number;
  /** The taper is of this much higher an order, because a steep γ has grown a thousandfold by the time it leaks. */
  readonly margin: number;
  /** In radians of the wave: by how much the taper around a cusp starts later, and falls more slowly, than usual. */
  readonly later: number;
  readonly longer: number;
  /** The share of the Fresnel oscillation that is kept where the taper around x = 0 does not reach x = b. */
  readonly fresnel: number;
  /** Whether its error counts against the value itself, however small that is beside the variance. */
  readonly isAlone: boolean;
}

/** The order for a value that makes this `share` of an integral of the given order. */
export function orderFor(order: number, share: number): number {
  return Math.max(order / 2, order - Math.log1p(MAIN_SHARE / Math.abs(share)));
}

export class ProductSpectrum {
  /** From the highest break down: its wavenumber, and the lag at which its ringing has ended. */
  readonly ringings: readonly { readonly mu: number; readonly end: number }[];
  private readonly medium: Medium;
  private readonly area: number;
  private readonly x = blankRule();
  private readonly y = blankRule();

  /** `centreOf` gives the μ₀r around which the ringing of each break is tapered out of D. That rounds the break off. */
  constructor(
    private readonly axes: Axes,
    private readonly context: RouteContext,
    centreOf: (mu: number, index: number) => number,
  ) {
    const { shape, U } = axes.screen;
    this.medium = { table: tabulateTapered(shape, centreOf), U };
    this.area = Math.sqrt(axes.minor * axes.major);
    this.ringings = breaksOf(shape)
      .map((mu, i) => ({ mu, end: (1.3 * centreOf(mu, i)) / mu }))
      .reverse();
  }

  /** γ at (x, 0). */
  gamma(b: number, x: number): number {
    return this.context.kernels.plane.along(this.medium, b, x);
  }

  /** γ over 1/q on the minor axis. Until that is small, I reaches beyond q, however small P is there. */
  lostAt(q: number): number {
    return this.gamma(q / this.axes.minor, 1 / q);
  }

  /** I within a few times, or more than it: the coherence that is lost over 1/q, spread over q². */
  roughly({ b, q }: Wave): number {
    return (this.area * Math.min(1, this.gamma(b, 1 / q))) / (q * q);
  }

  at({ phase, b, kx, ky }: Wave, taper: Taper): number {
    const { order, margin, later, longer, fresnel } = taper;
    const { x, y } = this;
    const k = Math.max(kx, ky);
    const extra = later + 2 * longer;
    const end = 2 * (order + margin) + extra;
    // Nearer than this, neither the other cusp nor the loss of coherence shows.
    let core = Math.min(CORE / k, Math.max(b, Math.exp(-order / 4) / k));
    while (this.gamma(b, core) > 0.25) core /= 1.5;

    this.layOut(x, k, kx, 1, core, taper);
    this.layOut(y, k, k, ky / k, core, taper);
    const logStep = (this.gamma(b, 2 / k) > 1 ? LOG_STEP.gaussian : LOG_STEP.cusp) / order;
    // The map of a rule forms the exponential of logStep times its even steps, which must not overflow.
    const steps =
      (Math.min(y.ringingEnd, end) + Math.min(phase, end)) / Math.min(x.step, y.step) +
      end / Math.min(x.farStep, y.farStep);
    x.logStep = y.logStep = Math.min(logStep, 500 / steps);
    x.first = y.first = y.kept = 0;
    y.second = Infinity;
    if (ky <= kx) {
      // A longer taper than the order needs is there for ringing, which keeps step with the wave on a strip along it.
      const strip = (extra * ky) / (2 * kx) + 0.7 * Math.sqrt(extra * order);
      y.centre = Math.max(BREADTH * (order + margin) + strip, Math.min(y.ringingEnd, end) - strip);
      y.half = 1 + strip;
      y.balanced = 0;
    }
    const isJoined = phase <= end;
    x.second = isJoined ? phase : Infinity;
    x.kept = isJoined ? fresnel : 0;
    // With a rule for each cusp, what is analytic there can go. It has no transform, unless it falls off within the rule.
    const origin = this.sum(b, !isJoined && this.gamma(b, end / k) < GENTLE * order ? 1 : 0, end / k);
    if (isJoined || fresnel === 0 || this.gamma(b, b - Math.min(b / 2, end / k)) > 2 * order) return origin;
    x.first = phase;
    x.balanced = 0;
    return origin + fresnel * this.sum(b, -0.5, end / k);
  }

  private sum(b: number, share: number, rim: number): number {
    const { kernels, budget } = this.context;
    const { table, U } = this.medium;
    return 4 * this.area * kernels.plane.product({ table, U, b, share, rim }, this.x, this.y, budget);
  }

  /** Lays a rule out around x = 0 or y = 0, for a wave that is `rate` times `unit`. */
  private layOut(
    rule: Rule,
    k: number,
    unit: number,
    rate: number,
    core: number,
    { order, margin, later, longer, isAlone }: Taper,
  ) {
    const { ringings } = this;
    // Ringing that is far faster than the wave adds too little to the variance. Far slower, it is resolved anyway.
    let i = 0;
    while (i < ringings.length && !isAlone && 16 * ringings[i].mu > k * order * order) i++;
    rule.ringingEnd = 0;
    // A tapered wave holds frequencies up to twice its own.
    rule.step = rule.farStep = (2 * Math.PI) / ((1.15 + margin / 40) * (1 + rate));
    for (let at = i; at < ringings.length && at < i + 2 && 3 * ringings[at].mu > k; at++) {
      const frequency = rate + 0.7 + (ringings[at].mu * Math.max(order, 20)) / (15 * unit);
      const step = Math.min(rule.farStep, (2 * Math.PI) / frequency);
      if (at > i) rule.farStep = step;
      else rule.step = step;
      rule.ringingEnd = ringings[i].end * unit;
    }
    rule.unit = unit;
    rule.rate = rate;
    rule.order = order + margin;
    rule.half = rule.order + longer;
    rule.centre = rule.half + later;
    rule.core = core * unit;
    rule.least = rule.core * Math.exp(-MERGED * order);
    rule.balanced = unit / k;
  }
}

type Rule = { -readonly [field in keyof WaveRule]: number };

/** Fields that start as fractions spare the compiler a second pass. */
function blankRule(): Rule {
  const unset = Number.NaN;
  return {
    unit: unset,
    rate: unset,
    first: unset,
    second: unset,
    centre: unset,
    half: unset,
    order: unset,
    kept: unset,
    least: unset,
    core: unset,
    logStep: unset,
    step: unset,
    ringingEnd: unset,
    farStep: unset,
    balanced: unset,
  };
}
