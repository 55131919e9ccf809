import { type ComplexIntegral, gaussLegendre } from '@screen/quadrature';
import {
  filonPanel,
  filonTail,
  integrationError,
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
} from '@screen/quadrature/internal';

const { nodes, weights } = gaussLegendre(PANEL_SIZE);
const coefficients = new Float64Array(PANEL_SIZE);

/** The Legendre series of the polynomials that are 1 at one node and 0 at the others. */
const cardinals = Array.from(nodes, (_, i) =>
  legendreCoefficients(
    nodes.map((_, j) => Number(i === j)),
    new Float64Array(PANEL_SIZE),
  ),
);

/** Below this many radians on half a panel, the Gauss rule integrates the wave along with the function. */
export const SLOW_WAVE = 4;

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

  /** An open span stands for all that lies beyond `from`, in the direction of `to`. */
  constructor(
    readonly from: number,
    readonly to: number,
    readonly frequency: number,
    readonly isOpen = false,
  ) {
    const [start, end] = [roundPhase(frequency * from), roundPhase(frequency * to)];
    const omega = (end - start) / 2;
    const first = frequency !== 0 ? start / frequency : from;
    const half = frequency !== 0 ? omega / frequency : (to - from) / 2;
    const cos = Math.abs(half) * Math.cos(start + omega);
    const sin = Math.abs(half) * Math.sin(start + omega);
    for (let i = 0; i < PANEL_SIZE; i++) {
      let re = weights[i];
      let im = 0;
      if (Math.abs(omega) >= SLOW_WAVE) ({ re, im } = (isOpen ? filonTail : filonPanel)(cardinals[i], omega));
      else if (omega !== 0) [re, im] = [re * Math.cos(omega * nodes[i]), re * Math.sin(omega * nodes[i])];
      this.nodes[i] = first + half * (1 + nodes[i]);
      this.re[i] = re * cos - im * sin;
      this.im[i] = re * sin + im * cos;
      this.totalWeight += Math.abs(this.re[i]) + Math.abs(this.im[i]);
    }
  }

  get width(): number {
    return Math.abs(this.to - this.from);
  }

  cutAt(x: number): Span[] {
    return [new Span(this.from, x, this.frequency), new Span(x, this.to, this.frequency)];
  }

  /** An open span, as a closed one and an open one that starts twice as far out. */
  extend(): Span[] {
    const { from, to, frequency } = this;
    return [new Span(from, 2 * from, frequency), new Span(2 * from, from + to, frequency, true)];
  }

  /** The integral of a complex function that has these values at the nodes. */
  integrate(re: Float64Array, im: Float64Array, ripple = 0): ComplexIntegral {
    const sum = { re: 0, im: 0, error: this.error(re, ripple) + this.error(im, ripple) };
    for (let i = 0; i < PANEL_SIZE; i++) {
      sum.re += this.re[i] * re[i] - this.im[i] * im[i];
      sum.im += this.re[i] * im[i] + this.im[i] * re[i];
    }
    return sum;
  }

  /** The error of the integral of a function that has these values at the nodes, and perhaps a ripple. */
  error(values: Float64Array, ripple = 0): number {
    const half = this.width / 2;
    const omega = this.frequency * half;
    legendreCoefficients(values, coefficients);
    // The end of a polynomial follows a ripple, or its harmonics, less well than its last terms suggest.
    if (this.isOpen) return half * filonTail(coefficients, omega).error * (ripple * half > 1 ? 8 : 1);
    // A ripple that the nodes miss neither falls off with the degree nor need be out of step with the wave.
    const isBlind = ripple * half > PANEL_SIZE / 2 && ripple * half + Math.abs(omega) > PANEL_SIZE + 2;
    if (!isBlind) return half * integrationError(coefficients, omega);
    // Its aliases have random sizes, so that any two may be small by chance.
    const before = Math.abs(coefficients[PANEL_SIZE - 4]) + Math.abs(coefficients[PANEL_SIZE - 3]);
    return half * (interpolationError(coefficients) + Math.max(interpolationError(coefficients), before));
  }
}
