import { integrationError, interpolationError, PANEL_SIZE } from './legendre-panel';

/** A complex integral and its estimated absolute error. */
export interface ComplexIntegral {
  re: number;
  im: number;
  error: number;
}

/** The least |ω| at which {@link filonTail} does not magnify the error of its polynomial much. */
export const TAIL_FREQUENCY = 32;

const besselJ = new Float64Array(PANEL_SIZE);
const besselY = new Float64Array(PANEL_SIZE);

/** ∫₋₁¹ p(x) exp(iωx) dx for a Legendre series p, from ∫ Pₖ exp(iωx) dx = 2 iᵏ jₖ(ω). */
export function filonPanel(coefficients: Float64Array, omega: number): ComplexIntegral {
  const error = integrationError(coefficients, omega);
  if (omega === 0) return { re: 2 * coefficients[0], im: 0, error };
  sphericalBessel(Math.abs(omega));
  const odd = alternatingSum(coefficients, besselJ, 1);
  return { re: 2 * alternatingSum(coefficients, besselJ, 0), im: 2 * Math.sign(omega) * odd, error };
}

/**
 * The Abel limit of ∫₋₁^∞ p(x) exp(iωx) dx: the half iᵏ (jₖ − i yₖ) of the moments that belongs to the
 * lower end. It stands for the whole tail of a function that stays as smooth as it is on [−1, 1].
 */
export function filonTail(coefficients: Float64Array, omega: number): ComplexIntegral {
  const x = Math.abs(omega);
  sphericalBessel(x);
  recurUpward(besselY, -Math.cos(x) / x, -(Math.cos(x) / x + Math.sin(x)) / x, x);
  const re = alternatingSum(coefficients, besselJ, 0) + alternatingSum(coefficients, besselY, 1);
  const im = alternatingSum(coefficients, besselJ, 1) - alternatingSum(coefficients, besselY, 0);
  const last = Math.hypot(besselJ[PANEL_SIZE - 1], besselY[PANEL_SIZE - 1]);
  const tail = interpolationError(coefficients);
  // The first terms left out are smaller by the fall over two degrees, and their moments larger.
  const fall = tail && Math.min(1, (4 * tail) / (Math.abs(coefficients[12]) + Math.abs(coefficients[13])));
  return { re, im: Math.sign(omega) * im, error: 2 * last * tail * fall };
}

function alternatingSum(a: Float64Array, b: Float64Array, first: number): number {
  let sum = 0;
  for (let k = first; k < PANEL_SIZE; k += 4) sum += a[k] * b[k] - a[k + 2] * b[k + 2];
  return sum;
}

function recurUpward(values: Float64Array, first: number, second: number, x: number): void {
  values[0] = first;
  values[1] = second;
  for (let k = 2; k < PANEL_SIZE; k++) values[k] = ((2 * k - 1) / x) * values[k - 1] - values[k - 2];
}

/** Fills `besselJ` with jₖ(x). Upward recurrence is stable for k < x; below that, Miller's method. */
function sphericalBessel(x: number): void {
  const j0 = Math.sin(x) / x;
  const j1 = (j0 - Math.cos(x)) / x;
  if (x >= PANEL_SIZE - 1) {
    recurUpward(besselJ, j0, j1, x);
    return;
  }
  // The recurrence for jₖ/xᵏ cannot overflow at small x.
  let above = 0;
  let current = 1e-60;
  for (let k = PANEL_SIZE + 8 + Math.ceil(x); k > 0; k--) {
    const below = (2 * k + 1) * current - x * x * above;
    above = current;
    current = below;
    if (k <= PANEL_SIZE) besselJ[k - 1] = below;
  }
  let scale = x < 1 || Math.abs(j0) > Math.abs(j1) ? j0 / current : j1 / (x * above);
  for (let k = 0; k < PANEL_SIZE; k++, scale *= x) besselJ[k] *= scale;
}
