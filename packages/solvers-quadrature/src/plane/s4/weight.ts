import { gaussLegendre, PANEL_SIZE } from '@screen/quadrature';
import { besselJ0, erfc } from '@screen/special-functions';

/** A window ½ erfc((phase − centre)/WIDTH) stands for the Abel limit. It leaks exp(−WIDTH²/4) = 1e-12. */
const WIDTH = 10.5;
const HALF_LENGTH = 4.8 * WIDTH;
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
    this.end = (flat + 2 * HALF_LENGTH) / minor;
    const start = Math.max((flat + 2 * HALF_LENGTH) / this.A, HANKEL_FROM / this.B);
    this.handover = [start, start + (2 * HALF_LENGTH) / this.A];
  }

  /** ∫∫ W Pᵢ Pⱼ over a rectangle in ln s and θ, at PANEL_SIZE·i + j, for the Legendre polynomials on it. */
  moments(logS: Interval, theta: Interval): Float64Array {
    const moments = new Float64Array(N * N);
    const inTheta = new Float64Array(N);
    const inS = new Float64Array(N);
    let arc: Arc | undefined;
    for (const stretch of this.stretches(logS, theta)) {
      const [first, last] = stretch.map(Math.exp);
      const widest = Math.min(theta[1], this.widestAngle(first));
      if (widest <= theta[0]) break;
      const parts = Math.ceil((this.A * last * Math.sin(widest) * (widest - theta[0])) / FINE_RADIANS);
      if (arc?.end !== widest || arc.parts !== parts) arc = new Arc(theta, widest, parts);
      for (let i = 0; i < FINE.nodes.length; i++) {
        const half = (stretch[1] - stretch[0]) / 2;
        const log = stretch[0] + half * (1 + FINE.nodes[i]);
        this.alongArc(Math.exp(log), arc, inTheta);
        writeLegendre(logS, log, half * FINE.weights[i], inS, 0);
        for (let m = 0; m < N; m++) for (let n = 0; n < N; n++) moments[m * N + n] += inS[m] * inTheta[n];
      }
    }
    return moments;
  }

  /** Parts of a range of ln s that one fine rule each can take. */
  private *stretches([from, to]: Interval, theta: Interval): Generator<Interval> {
    for (let log = from; log < to; ) {
      const s = Math.exp(log);
      const isFull = s < this.handover[1];
      const drift = this.A * versine(Math.min(theta[1], this.widestAngle(s)));
      const speed = isFull ? this.major : this.minor + drift;
      const next = Math.min(to, log + Math.min(3, Math.log1p((0.7 * FINE_RADIANS) / (speed * s))));
      yield [log, next];
      log = next;
    }
  }

  private widestAngle(s: number): number {
    if (s < this.handover[1]) return Math.PI / 2;
    return 2 * Math.asin(Math.sqrt((this.flat + 2 * HALF_LENGTH) / (2 * this.A * s)));
  }

  /** Writes ∫ W Pⱼ dθ at one s. */
  private alongArc(s: number, { versines, polynomials }: Arc, out: Float64Array): void {
    const { A, B, minor, major, flat } = this;
    const size = (4 / Math.PI) * minor * s * major * s * window(minor * s - flat);
    const share = s > this.handover[0] ? window(A * (s - this.handover[0])) : 1;
    const full = share > 0 ? share * size * besselJ0(B * s) : 0;
    const slow = share < 1 ? hankel(B * s) : { modulus: 0, phase: 0 };
    const part = ((1 - share) * size * slow.modulus) / 2;
    out.fill(0);
    for (let j = 0; j < versines.length; j++) {
      const lag = A * s * versines[j];
      let value = full === 0 ? 0 : full * Math.cos(A * s - lag);
      if (part !== 0) value += part * window(lag - flat) * Math.cos(minor * s - lag - slow.phase);
      for (let n = 0; n < N; n++) out[n] += value * polynomials[j * N + n];
    }
  }
}

/** Fine nodes on the start of an interval of θ, with its Legendre polynomials there times their weights. */
class Arc {
  readonly versines: Float64Array;
  readonly polynomials: Float64Array;

  constructor(
    theta: Interval,
    readonly end: number,
    readonly parts: number,
  ) {
    const count = FINE.nodes.length;
    const half = (end - theta[0]) / (2 * parts);
    this.versines = new Float64Array(parts * count);
    this.polynomials = new Float64Array(parts * count * N);
    for (let j = 0; j < parts * count; j++) {
      const angle = theta[0] + half * (2 * Math.floor(j / count) + 1 + FINE.nodes[j % count]);
      this.versines[j] = versine(angle);
      writeLegendre(theta, angle, half * FINE.weights[j % count], this.polynomials, j * N);
    }
  }
}

/** 1 − cos θ. */
export function versine(angle: number): number {
  return 2 * Math.sin(angle / 2) ** 2;
}

function window(phase: number): number {
  if (phase <= 0) return 1;
  return phase < 2 * HALF_LENGTH ? erfc((phase - HALF_LENGTH) / WIDTH) / 2 : 0;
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

function writeLegendre([from, to]: Interval, x: number, weight: number, out: Float64Array, at: number): void {
  const t = (2 * x - from - to) / (to - from);
  out[at] = weight;
  out[at + 1] = weight * t;
  for (let k = 2; k < N; k++)
    out[at + k] = ((2 * k - 1) * t * out[at + k - 1] - (k - 1) * out[at + k - 2]) / k;
}
