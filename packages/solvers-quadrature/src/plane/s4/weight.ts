import { addLegendre, erfcTaper } from '@screen/numerics/internal';
import { gaussLegendre } from '@screen/quadrature';
import { PANEL_SIZE } from '@screen/quadrature/internal';
import { besselJ0 } from '@screen/special-functions';
import { HANKEL_FROM, hankelEnvelope } from '@screen/special-functions/internal';

/**
 * A taper ½ erfc((phase − CENTRE)/WIDTH) stands for the Abel limit. It leaks exp(−WIDTH²/4) = 4e-15 of the
 * integrand, which in weak scatter can be 1e6 times the integral.
 */
const WIDTH = 11.5;
const CENTRE = 4.7 * WIDTH;
const LENGTH = CENTRE + 5.7 * WIDTH;
/** What the tapers take from the integral where they should be 1. */
export const TAPER_SHORTFALL = 3 * taper(2 * CENTRE);
/** The taper along θ has no mirror image, and starts this much later instead. */
const ARC_DELAY = 0.6 * WIDTH;
/**
 * The Gauss rules that take the moments, by the radians that a wave may turn under each. Empirical: the tests in which
 * the integrand dwarfs the integral would show too many.
 */
const MOST_RADIANS = 120;
const ruleFor = (radians: number) =>
  gaussLegendre(radians < 8 ? 20 : radians < 40 ? 32 : radians < 78 ? 48 : 64);
const N = PANEL_SIZE;

/** A stretch of one coordinate. */
export type Interval = readonly [from: number, to: number];

/** W = (4/π) det M · s² J₀(Bs) cos(As cos θ), the weight of d ln s dθ dv. It is tapered wherever it merely oscillates. */
export class Weight {
  /** W is 0 beyond this s. */
  readonly end: number;
  private readonly A: number;
  private readonly B: number;
  /** Between these s, the waves that the minor axis does not make are tapered away. */
  private readonly handover: Interval;

  /** `flat` is how many radians of each wave are to be left as they are. */
  constructor(
    readonly minor: number,
    readonly major: number,
    private readonly flat: number,
  ) {
    this.A = (major + minor) / 2;
    this.B = (major - minor) / 2;
    this.end = (flat + LENGTH) / minor;
    const start = Math.max((flat + LENGTH) / this.A, HANKEL_FROM / this.B);
    this.handover = [start, start + LENGTH / this.A];
  }

  /** ∫∫ W Pᵢ Pⱼ over a rectangle in ln s and θ, at PANEL_SIZE·i + j, for the Legendre polynomials on it. */
  moments(logS: Interval, theta: Interval): Float64Array {
    const moments = new Float64Array(N * N);
    const inTheta = new Float64Array(N);
    const inS = new Float64Array(N);
    for (let from = logS[0], to = from; from < logS[1]; from = to) {
      const s = Math.exp(from);
      const widest = this.widestAngle(s);
      if (widest <= theta[0]) break;
      // Where the taper hides the waves along θ, only an end of the arc that cuts through it shows them.
      const cut = theta[1] < widest ? theta[1] : theta[0];
      const speed = s * (s < this.handover[1] ? this.major : this.minor + this.A * versine(cut));
      // The wave is fastest at the upper end of a stretch of ln s.
      to = Math.min(logS[1], from + 2, from + stretchFor(MOST_RADIANS / speed));
      const { nodes, weights } = ruleFor(speed * (to - from) * Math.exp(to - from) + 8);
      const half = (to - from) / 2;
      for (let i = 0; i < nodes.length; i++) {
        const log = from + half * (1 + nodes[i]);
        this.alongArc(Math.exp(log), theta, inTheta.fill(0));
        addLegendre(onUnit(logS, log), half * weights[i], inS.fill(0));
        for (let m = 0; m < N; m++) for (let n = 0; n < N; n++) moments[m * N + n] += inS[m] * inTheta[n];
      }
    }
    return moments;
  }

  private widestAngle(s: number): number {
    if (s < this.handover[1]) return Math.PI / 2;
    return 2 * Math.asin(Math.sqrt((this.flat + ARC_DELAY + LENGTH) / (2 * this.A * s)));
  }

  /** Adds ∫ W Pⱼ dθ at one s. */
  private alongArc(s: number, theta: Interval, out: Float64Array): void {
    const { A, B, minor, major, flat } = this;
    // Its mirror image makes the taper even in s. A constant, which can be 1e3 times the integral, then leaks nothing.
    const even = taper(minor * s - flat) - taper(minor * s + flat + 2 * CENTRE);
    const size = (4 / Math.PI) * minor * s * major * s * even;
    const share = taper(A * (s - this.handover[0]));
    const full = share > 0 ? share * size * besselJ0(B * s) : 0;
    const slow = share < 1 ? hankelEnvelope(B * s) : { re: 0, im: 0 };
    const part = ((1 - share) * size * Math.hypot(slow.re, slow.im)) / 2;
    const phase = minor * s - Math.atan2(slow.im, slow.re);
    const end = Math.min(theta[1], this.widestAngle(s));
    for (let from = theta[0], to = from; from < end; from = to) {
      // The wave turns at As sin θ, which is at most As·min(1, θ).
      const radians = MOST_RADIANS / (A * s);
      to = Math.min(end, from + Math.max(radians, (Math.sqrt(from * from + 4 * radians) - from) / 2));
      const half = (to - from) / 2;
      const { nodes, weights } = ruleFor(2 * half * A * s * Math.min(1, to));
      for (let j = 0; j < nodes.length; j++) {
        const angle = from + half * (1 + nodes[j]);
        const lag = A * s * versine(angle);
        let value = full === 0 ? 0 : full * Math.cos(A * s - lag);
        if (part !== 0) value += part * taper(lag - flat - ARC_DELAY) * Math.cos(phase - lag);
        addLegendre(onUnit(theta, angle), half * weights[j] * value, out);
      }
    }
  }
}

/** 1 − cos θ. */
export function versine(angle: number): number {
  const sine = Math.sin(angle / 2);
  return 2 * sine * sine;
}

function taper(phase: number): number {
  return phase < LENGTH ? erfcTaper(phase, CENTRE, WIDTH) : 0;
}

/** Nearly the w at which w·exp(w) = x: Winitzki's form of Lambert's function. */
function stretchFor(x: number): number {
  const log = Math.log1p(x);
  return log * (1 - Math.log1p(log) / (2 + log));
}

/** x on an interval that is mapped to [−1, 1]. */
function onUnit(range: Interval, x: number): number {
  return (2 * x - range[0] - range[1]) / (range[1] - range[0]);
}
