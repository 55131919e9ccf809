import { legendrePolynomials } from '@screen/numerics/internal';
import { gaussLegendre } from './gauss-legendre';

/** A panel is a function sampled at this many Gauss nodes and expanded in as many Legendre polynomials. */
export const PANEL_SIZE = 16;
const HALF = PANEL_SIZE / 2;

/** The nodes of a panel on [−1, 1], and their weights. */
export const { nodes: panelNodes, weights: panelWeights } = gaussLegendre(PANEL_SIZE);

/** A value for each node, in a plain array, which is far cheaper to make than a typed one. */
export function atNodes(value: (index: number) => number): number[] {
  const values = [value(0)];
  for (let i = 1; i < PANEL_SIZE; i++) values.push(value(i));
  return values;
}

/** Row k holds (k + ½) wᵢ Pₖ(xᵢ) for the positive nodes; parity gives the rest. */
export const legendreProjection = new Float64Array(PANEL_SIZE * HALF);
for (let i = 0; i < HALF; i++) {
  legendrePolynomials(panelNodes[HALF + i], PANEL_SIZE).forEach((P, k) => {
    legendreProjection[k * HALF + i] = (k + 0.5) * panelWeights[HALF + i] * P;
  });
}

/** Writes the Legendre coefficients of the polynomial that takes `values` at {@link panelNodes}. */
export function legendreCoefficients(values: ArrayLike<number>, coefficients: Float64Array): Float64Array {
  for (let k = 0; k < PANEL_SIZE; k += 2) {
    let even = 0;
    let odd = 0;
    for (let i = 0; i < HALF; i++) {
      const right = values[HALF + i];
      const left = values[HALF - 1 - i];
      even += legendreProjection[k * HALF + i] * (right + left);
      odd += legendreProjection[(k + 1) * HALF + i] * (right - left);
    }
    coefficients[k] = even;
    coefficients[k + 1] = odd;
  }
  return coefficients;
}

/** How far the polynomial may be from the function: the size of its last coefficients. */
export function interpolationError(coefficients: Float64Array): number {
  return pairAt(coefficients, PANEL_SIZE - 2);
}

/** The size of the coefficients k and k + 1: either alone may vanish by symmetry. */
export function pairAt(coefficients: Float64Array, k: number): number {
  return Math.abs(coefficients[k]) + Math.abs(coefficients[k + 1]);
}

/**
 * The error of the integral over [−1, 1] against exp(iωx). Without oscillation a Gauss rule is exact
 * for 16 more degrees; the coefficients are assumed to go on falling, as they have, over 8 of them at most.
 */
export function integrationError(coefficients: Float64Array, omega = 0): number {
  const tail = interpolationError(coefficients);
  if (tail === 0) return 0;
  // A faint, rough component shows only as a levelling of the last few coefficients.
  const overFour = tail / pairAt(coefficients, 10);
  const overTwo = tail / pairAt(coefficients, 12);
  const slowest = Math.max(tail / pairAt(coefficients, 6), overFour * overFour, overTwo * overTwo * overTwo);
  const decay = Math.min(1, slowest);
  const speed = Math.abs(omega);
  if (speed < 4) return 2 * tail * decay;
  return (4 / speed) * tail * (speed < 8 ? Math.sqrt(decay) : 1);
}
