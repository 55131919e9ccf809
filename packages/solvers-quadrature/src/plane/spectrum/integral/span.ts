import type { Complex } from '@screen/numerics/internal';
import type { ComplexIntegral } from '@screen/quadrature';
import {
  filonPanel,
  filonTail,
  integrationError,
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
  panelWeights,
} from '@screen/quadrature/internal';

const coefficients = new Float64Array(PANEL_SIZE);

/** The Legendre series of the polynomials that are 1 at one node and 0 at the others. */
const cardinals = Array.from(panelNodes, (_, i) =>
  legendreCoefficients(new Float64Array(PANEL_SIZE).fill(1, i, i + 1), new Float64Array(PANEL_SIZE)),
);

/** Below this many radians on half a panel, the Gauss rule integrates the wave along with the function. */
export const SLOW_WAVE = 4;
/** The width of a tail, in radians of the wave. Less would magnify rounding; more, truncation. */
export const TAIL_WIDTH = 28;

/** Drops the last bits, so that sums of phases are exact: neighbouring spans cancel to many digits where they meet. */
function roundPhase(phase: number): number {
  return Math.abs(phase) < 1 ? phase : Math.round(phase * 2 ** 38) / 2 ** 38;
}

const SLAB_BYTES = 1 << 15;
let slab = new ArrayBuffer(SLAB_BYTES);
let used = 0;

/** A fresh array of PANEL_SIZE. One with a buffer of its own would cost as much as a rectangle's kernel. */
function row(): Float64Array {
  if (used === SLAB_BYTES) [slab, used] = [new ArrayBuffer(SLAB_BYTES), 0];
  used += 8 * PANEL_SIZE;
  return new Float64Array(slab, used - 8 * PANEL_SIZE, PANEL_SIZE);
}

/** One side of a rectangle: nodes, and the weights that integrate against exp(i·frequency·x). */
export class Span {
  readonly nodes = row();
  readonly re = row();
  readonly im = row();

  /** The sum of the sizes of the weights. */
  totalWeight = 0;

  /** A tail stands for the Abel limit of all that lies beyond `from`, in the direction of `to`. */
  constructor(
    readonly from: number,
    readonly to: number,
    readonly frequency: number,
    readonly isTail = false,
  ) {
    const [start, end] = [roundPhase(frequency * from), roundPhase(frequency * to)];
    const omega = (end - start) / 2;
    const first = frequency !== 0 ? start / frequency : from;
    const half = frequency !== 0 ? omega / frequency : (to - from) / 2;
    const cos = Math.abs(half) * Math.cos(start + omega);
    const sin = Math.abs(half) * Math.sin(start + omega);
    for (let i = 0; i < PANEL_SIZE; i++) {
      let re = panelWeights[i];
      let im = 0;
      if (Math.abs(omega) >= SLOW_WAVE) ({ re, im } = (isTail ? filonTail : filonPanel)(cardinals[i], omega));
      else if (omega !== 0)
        [re, im] = [re * Math.cos(omega * panelNodes[i]), re * Math.sin(omega * panelNodes[i])];
      this.nodes[i] = first + half * (1 + panelNodes[i]);
      this.re[i] = re * cos - im * sin;
      this.im[i] = re * sin + im * cos;
      this.totalWeight += Math.abs(this.re[i]) + Math.abs(this.im[i]);
    }
  }

  get width(): number {
    return Math.abs(this.to - this.from);
  }

  /** The two parts on either side of x. A tail instead gives way to one that starts twice as far out. */
  split(x = (this.from + this.to) / 2): Span[] {
    const { from, to, frequency, isTail } = this;
    const cut = isTail ? 2 * from : x;
    return [new Span(from, cut, frequency), new Span(cut, isTail ? from + to : to, frequency, isTail)];
  }

  /** The integral of a function that has these values at the nodes. */
  integrate(values: readonly Complex[], ringing = 0): ComplexIntegral {
    const [re, im] = [values.map(({ re }) => re), values.map(({ im }) => im)];
    const sum = { re: 0, im: 0, error: this.error(re, ringing) + this.error(im, ringing) };
    for (let i = 0; i < PANEL_SIZE; i++) {
      sum.re += this.re[i] * re[i] - this.im[i] * im[i];
      sum.im += this.re[i] * im[i] + this.im[i] * re[i];
    }
    return sum;
  }

  /** The error of that integral for real values, which may ring at the wavenumber `ringing`. */
  error(values: ArrayLike<number>, ringing = 0): number {
    const half = this.width / 2;
    const omega = this.frequency * half;
    legendreCoefficients(values, coefficients);
    // The end of a polynomial follows ringing less well than its last terms suggest. The 8 is empirical: were it
    // too small, the errors of screens with a break would not cover a tighter solve.
    if (this.isTail) return half * filonTail(coefficients, omega).error * (ringing * half > 1 ? 8 : 1);
    // Ringing that is too fast for the nodes does not fall off with the degree, and may resonate with the wave.
    const isAliased = ringing * half > PANEL_SIZE / 2 && ringing * half + Math.abs(omega) > PANEL_SIZE + 2;
    if (!isAliased) return half * integrationError(coefficients, omega);
    // Its aliases have random sizes, so that any two may be small by chance.
    const before = Math.abs(coefficients[PANEL_SIZE - 4]) + Math.abs(coefficients[PANEL_SIZE - 3]);
    return half * (interpolationError(coefficients) + Math.max(interpolationError(coefficients), before));
  }
}
