import { gaussLegendre } from '@screen/quadrature';
import { PANEL_SIZE } from '@screen/quadrature/internal';
import { besselJ0, erfc } from '@screen/special-functions';

/**
 * A window ½ erfc((phase − CENTRE)/WIDTH) stands for the Abel limit. It leaks exp(−WIDTH²/4) = 4e-15 of the
 * integrand, which in weak scatter can be 1e6 times the integral.
 */
const WIDTH = 11.5;
const CENTRE = 4.7 * WIDTH;
const LENGTH = CENTRE + 5.7 * WIDTH;
/** What the windows take from the integral where they should be 1. */
export const WINDOW_SHORTFALL = 3 * window(2 * CENTRE);
/** The window along θ has no mirror image, and starts this much later instead. */
const ARC_DELAY = 0.6 * WIDTH;
/** Hankel's series for J₀ is good to 1e-14 from here on. */
const HANKEL_FROM = 20;
/** The Gauss rule that takes the moments, and how far the wave may turn under it. */
const FINE = gaussLegendre(32);
const FINE_RADIANS = 40;
const N = PANEL_SIZE;

/** A stretch of one coordinate. */
export type Interval = readonly [from: number, to: number];

/**
 * S4² = ∫ d ln s ∫ dθ W(s, θ) ∫ [exp(−γ) − 1] dv over 0 < θ < π/2 and v > 0, where γ is isotropic, with
 * arguments of lengths √s·exp(∓v) at the angle θ. The form M is all in the weight,
 *
 *     W = (4/π) det M · s² J₀(Bs) cos(As cos θ),
 *
 * in which A ± B are its eigenvalues. W is windowed wherever it merely oscillates.
 */
export class Weight {
  /** W is 0 beyond this s. */
  readonly end: number;
  private readonly A: number;
  private readonly B: number;
  /** Between these s, the waves that the minor axis does not make are faded out. */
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
    for (const stretch of this.stretches(logS, theta)) {
      for (let i = 0; i < FINE.nodes.length; i++) {
        const half = (stretch[1] - stretch[0]) / 2;
        const log = stretch[0] + half * (1 + FINE.nodes[i]);
        this.alongArc(Math.exp(log), theta, inTheta.fill(0));
        addLegendre(logS, log, half * FINE.weights[i], inS.fill(0));
        for (let m = 0; m < N; m++) for (let n = 0; n < N; n++) moments[m * N + n] += inS[m] * inTheta[n];
      }
    }
    return moments;
  }

  /** Parts of a range of ln s that one fine rule each can take. */
  private *stretches([from, to]: Interval, theta: Interval): Generator<Interval> {
    for (let log = from; log < to; ) {
      const s = Math.exp(log);
      const widest = this.widestAngle(s);
      if (widest <= theta[0]) return;
      // Where the window hides the waves along θ, only an end of the arc that cuts through it shows them.
      const cut = theta[1] < widest ? theta[1] : theta[0];
      const speed = s < this.handover[1] ? this.major : this.minor + this.A * versine(cut);
      const next = Math.min(to, log + Math.min(2, Math.log1p((0.8 * FINE_RADIANS) / (speed * s))));
      yield [log, next];
      log = next;
    }
  }

  private widestAngle(s: number): number {
    if (s < this.handover[1]) return Math.PI / 2;
    return 2 * Math.asin(Math.sqrt((this.flat + ARC_DELAY + LENGTH) / (2 * this.A * s)));
  }

  /** Adds ∫ W Pⱼ dθ at one s. */
  private alongArc(s: number, theta: Interval, out: Float64Array): void {
    const { A, B, minor, major, flat } = this;
    // Its mirror image makes the window even in s. A constant, which can be 1e3 times the integral, then leaks nothing.
    const size =
      (4 / Math.PI) *
      minor *
      s *
      major *
      s *
      (window(minor * s - flat) - window(minor * s + flat + 2 * CENTRE));
    const share = window(A * (s - this.handover[0]));
    const full = share > 0 ? share * size * besselJ0(B * s) : 0;
    const slow = share < 1 ? hankel(B * s) : { modulus: 0, phase: 0 };
    const part = ((1 - share) * size * slow.modulus) / 2;
    const end = Math.min(theta[1], this.widestAngle(s));
    for (let from = theta[0], to = from; from < end; from = to) {
      // The wave turns at As sin θ, which is at most As·min(1, θ).
      const radians = FINE_RADIANS / (A * s);
      to = Math.min(end, from + Math.max(radians, (Math.sqrt(from * from + 4 * radians) - from) / 2));
      const half = (to - from) / 2;
      for (let j = 0; j < FINE.nodes.length; j++) {
        const angle = from + half * (1 + FINE.nodes[j]);
        const lag = A * s * versine(angle);
        let value = full === 0 ? 0 : full * Math.cos(A * s - lag);
        if (part !== 0)
          value += part * window(lag - flat - ARC_DELAY) * Math.cos(minor * s - lag - slow.phase);
        addLegendre(theta, angle, half * FINE.weights[j] * value, out);
      }
    }
  }
}

/** 1 − cos θ. */
export function versine(angle: number): number {
  const sine = Math.sin(angle / 2);
  return 2 * sine * sine;
}

function window(phase: number): number {
  return phase < LENGTH ? erfc((phase - CENTRE) / WIDTH) / 2 : 0;
}

/** J₀(x) = modulus · cos(x + phase). */
function hankel(x: number): { modulus: number; phase: number } {
  let [re, im] = [1, 0];
  for (let m = HANKEL_FROM; m > 0; m--) {
    const ratio = (2 * m - 1) ** 2 / (8 * m * x);
    [re, im] = [1 + ratio * im, -ratio * re];
  }
  return {
    modulus: Math.sqrt(2 / (Math.PI * x)) * Math.hypot(re, im),
    phase: Math.atan2(im, re) - Math.PI / 4,
  };
}

/** (k − 1)/k, for Bonnet's recurrence. */
const BONNET = Float64Array.from({ length: N }, (_, k) => (k - 1) / k);

/** Adds `weight` times each Legendre polynomial of the interval, at x. */
function addLegendre(range: Interval, x: number, weight: number, out: Float64Array): void {
  const t = (2 * x - range[0] - range[1]) / (range[1] - range[0]);
  let before = weight;
  let current = weight * t;
  out[0] += before;
  out[1] += current;
  for (let k = 2; k < N; k++) {
    const next = (1 + BONNET[k]) * t * current - BONNET[k] * before;
    before = current;
    current = next;
    out[k] += next;
  }
}
