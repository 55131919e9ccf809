// For one power law γ(tμ, μ) = U (2 − α) C μ^α g(t), where g = h(t, 1)/(2 − α) is the second
// difference of φ(x) = (x^α − x²)/(2 − α). Neither factor has a pole or a zero at α = 2.
import { add, type Complex, multiply, scale, shift, subtract } from './complex';

/** Below this |t| the difference loses digits, and its series takes over. */
export const SERIES_RADIUS = 0.2;
const SERIES_TERMS = 13;

/** 2 − α, kept off 0 by so little that expm1(δx)/δ is x to the last digit. */
export function slopeGap(alpha: number): number {
  return 2 - alpha || 1e-30;
}

/**
 * The coefficients of g = 2φ(t) + t² Σ e[k] t^2k, where η and μ make an angle of the given cosine:
 * even Gegenbauer polynomials of order −α/2, with their factor α/2 − 1 taken out.
 */
export function smallRatioSeries(alpha: number, cosine: Complex): number[] {
  const beta = alpha / 2;
  const square = multiply(cosine, cosine);
  const first = shift(scale(square, alpha), 1);
  const series = [first.re, first.im];
  let odd = multiply(cosine, shift(scale(square, (4 / 3) * beta * (2 - beta)), -alpha));
  const second = shift(scale(square, alpha * (beta - 1)), beta);
  let even = scale(add(scale(multiply(cosine, odd), 3 - beta), second), 1 / 2);
  const next = (n: number, last: Complex, before: Complex) =>
    subtract(scale(multiply(cosine, last), (2 * (n - 1 - beta)) / n), scale(before, (n - 2 - alpha) / n));
  for (let n = 4; n <= 2 * SERIES_TERMS; n += 2) {
    series.push(even.re, even.im);
    odd = next(n + 1, even, odd);
    even = next(n + 2, odd, even);
  }
  return series;
}

/** g(1), for η along μ. */
export function differenceAtOne(alpha: number): number {
  const gap = slopeGap(alpha);
  return (-4 * Math.expm1(-gap * Math.LN2)) / gap;
}

/** g(e^x) for η along μ, from its leading terms: exact far from x = 0, within a third near it. */
export function roughDifference(alpha: number, x: number): number {
  const gap = Math.abs(slopeGap(alpha));
  const u = Math.abs(x);
  const growth = alpha * Math.max(x, 0);
  const singular = (-2 * Math.exp(growth - Math.min(alpha, 2) * u) * Math.expm1(-gap * u)) / gap;
  return singular + (1 + alpha) * Math.exp(growth - 2 * u);
}
