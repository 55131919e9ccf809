import { sphericalBesselJ, sphericalBesselY } from '@screen/special-functions/internal';
import { integrationError, interpolationError, PANEL_SIZE, pairAt } from './legendre-panel';

/** A complex integral and its estimated absolute error. */
export interface ComplexIntegral {
  re: number;
  im: number;
  error: number;
}

/** The least |ω| at which {@link filonTail} does not magnify the error of its polynomial much. */
export const TAIL_FREQUENCY = 32;

/** A spherical Bessel function, valid until the next call. Most panels are of a few widths, so whole ω are kept. */
function remembering(bessel: typeof sphericalBesselJ): (omega: number) => Float64Array {
  const known: Float64Array[] = [];
  const scratch = new Float64Array(PANEL_SIZE);
  let last = Number.NaN;
  return (omega) => {
    if (Number.isInteger(omega) && omega <= TAIL_FREQUENCY) {
      known[omega] ??= bessel(omega, new Float64Array(PANEL_SIZE));
      return known[omega];
    }
    if (omega !== last) bessel(omega, scratch);
    last = omega;
    return scratch;
  };
}

/** jₖ(ω) for ω > 0: for integrating several series at one frequency. */
export const filonMoments = remembering(sphericalBesselJ);
const secondKind = remembering(sphericalBesselY);

/** ∫₋₁¹ p(x) exp(iωx) dx for a Legendre series p, from ∫ Pₖ exp(iωx) dx = 2 iᵏ jₖ(ω). */
export function filonPanel(coefficients: Float64Array, omega: number): ComplexIntegral {
  const error = integrationError(coefficients, omega);
  if (omega === 0) return { re: 2 * coefficients[0], im: 0, error };
  const j = filonMoments(Math.abs(omega));
  const odd = alternatingSum(coefficients, 1, j);
  return { re: 2 * alternatingSum(coefficients, 0, j), im: 2 * Math.sign(omega) * odd, error };
}

/**
 * The Abel limit of ∫₋₁^∞ p(x) exp(iωx) dx: the half iᵏ (jₖ − i yₖ) of the moments that belongs to the
 * lower end. It stands for the whole tail of a function that stays as smooth as it is on [−1, 1].
 * If `isSteady`, the error assumes that the last coefficients go on falling.
 */
export function filonTail(coefficients: Float64Array, omega: number, isSteady = true): ComplexIntegral {
  const j = filonMoments(Math.abs(omega));
  const y = secondKind(Math.abs(omega));
  const re = alternatingSum(coefficients, 0, j) + alternatingSum(coefficients, 1, y);
  const im = alternatingSum(coefficients, 1, j) - alternatingSum(coefficients, 0, y);
  const last = Math.sqrt(j[PANEL_SIZE - 1] ** 2 + y[PANEL_SIZE - 1] ** 2);
  const tail = interpolationError(coefficients);
  // The first terms left out are smaller by the fall over two degrees, and their moments larger.
  const fall = tail && isSteady ? Math.min(1, (4 * tail) / pairAt(coefficients, PANEL_SIZE - 4)) : 1;
  return { re, im: Math.sign(omega) * im, error: 2 * last * tail * fall };
}

function alternatingSum(coefficients: Float64Array, first: number, bessel: Float64Array): number {
  let sum = 0;
  for (let k = first; k < PANEL_SIZE; k += 4)
    sum += coefficients[k] * bessel[k] - coefficients[k + 2] * bessel[k + 2];
  return sum;
}
