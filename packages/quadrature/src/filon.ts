import { integrationError, interpolationError, PANEL_SIZE, pairAt } from './legendre-panel';

/** A complex integral and its estimated absolute error. */
export interface ComplexIntegral {
  re: number;
  im: number;
  error: number;
}

/** The least |ω| at which {@link filonTail} does not magnify the error of its polynomial much. */
export const TAIL_FREQUENCY = 32;

/** jₖ(ω) for each k, then yₖ(ω). Most panels are of a few standard widths, so whole ω are remembered. */
const remembered: Float64Array[] = [];
const scratch = new Float64Array(2 * PANEL_SIZE);
const J = 0;
const Y = PANEL_SIZE;

/** ∫₋₁¹ p(x) exp(iωx) dx for a Legendre series p, from ∫ Pₖ exp(iωx) dx = 2 iᵏ jₖ(ω). */
export function filonPanel(coefficients: Float64Array, omega: number): ComplexIntegral {
  const error = integrationError(coefficients, omega);
  if (omega === 0) return { re: 2 * coefficients[0], im: 0, error };
  const bessel = sphericalBessel(Math.abs(omega), false);
  const odd = alternatingSum(coefficients, 1, bessel, J);
  return { re: 2 * alternatingSum(coefficients, 0, bessel, J), im: 2 * Math.sign(omega) * odd, error };
}

/**
 * The Abel limit of ∫₋₁^∞ p(x) exp(iωx) dx: the half iᵏ (jₖ − i yₖ) of the moments that belongs to the
 * lower end. It stands for the whole tail of a function that stays as smooth as it is on [−1, 1].
 * The error takes credit for the fall of the last coefficients, unless that is not `isSteady`.
 */
export function filonTail(coefficients: Float64Array, omega: number, isSteady = true): ComplexIntegral {
  const bessel = sphericalBessel(Math.abs(omega), true);
  const re = alternatingSum(coefficients, 0, bessel, J) + alternatingSum(coefficients, 1, bessel, Y);
  const im = alternatingSum(coefficients, 1, bessel, J) - alternatingSum(coefficients, 0, bessel, Y);
  const last = Math.sqrt(bessel[J + PANEL_SIZE - 1] ** 2 + bessel[Y + PANEL_SIZE - 1] ** 2);
  const tail = interpolationError(coefficients);
  // The first terms left out are smaller by the fall over two degrees, and their moments larger.
  const fall = tail && isSteady ? Math.min(1, (4 * tail) / pairAt(coefficients, PANEL_SIZE - 4)) : 1;
  return { re, im: Math.sign(omega) * im, error: 2 * last * tail * fall };
}

/** jₖ(ω) for ω > 0, valid until the next call: for integrating several series at one frequency. */
export function filonMoments(omega: number): Float64Array {
  return sphericalBessel(omega, false);
}

function alternatingSum(
  coefficients: Float64Array,
  first: number,
  bessel: Float64Array,
  kind: number,
): number {
  let sum = 0;
  for (let k = first; k < PANEL_SIZE; k += 4) {
    sum += coefficients[k] * bessel[kind + k] - coefficients[k + 2] * bessel[kind + k + 2];
  }
  return sum;
}

function sphericalBessel(x: number, withSecondKind: boolean): Float64Array {
  const isStandard = Number.isInteger(x) && x <= TAIL_FREQUENCY;
  if (isStandard && remembered[x]) return remembered[x];
  const bessel = isStandard ? new Float64Array(2 * PANEL_SIZE) : scratch;
  const j0 = Math.sin(x) / x;
  const y0 = -Math.cos(x) / x;
  if (x >= PANEL_SIZE - 1) recurUpward(bessel, J, j0, j0 / x + y0, x);
  else recurDownward(bessel, j0, j0 / x + y0, x);
  if (withSecondKind || isStandard) recurUpward(bessel, Y, y0, y0 / x - j0, x);
  if (isStandard) remembered[x] = bessel;
  return bessel;
}

/** Stable for yₖ, and for jₖ while k < x. */
function recurUpward(bessel: Float64Array, kind: number, first: number, second: number, x: number): void {
  bessel[kind] = first;
  bessel[kind + 1] = second;
  const inverse = 1 / x;
  for (let k = 2, before = first, current = second; k < PANEL_SIZE; k++) {
    const next = (2 * k - 1) * inverse * current - before;
    before = current;
    current = next;
    bessel[kind + k] = next;
  }
}

/** Miller's method, on jₖ/xᵏ, which cannot overflow at small x. */
function recurDownward(bessel: Float64Array, j0: number, j1: number, x: number): void {
  let above = 0;
  let current = 1e-60;
  for (let k = PANEL_SIZE + 8 + Math.ceil(x); k > 0; k--) {
    const below = (2 * k + 1) * current - x * x * above;
    above = current;
    current = below;
    if (k <= PANEL_SIZE) bessel[J + k - 1] = below;
  }
  let scale = x < 1 || Math.abs(j0) > Math.abs(j1) ? j0 / current : j1 / (x * above);
  for (let k = 0; k < PANEL_SIZE; k++, scale *= x) bessel[J + k] *= scale;
}
