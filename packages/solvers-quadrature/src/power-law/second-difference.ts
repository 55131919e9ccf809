// For one power law γ(tμ, μ) = U (2 − α) C μ^α g(t), where g = h(t, 1)/(2 − α) is the second
// difference of φ(x) = (x^α − x²)/(2 − α). Neither factor has a pole or a zero at α = 2.
import type { Complex } from '@screen/numerics/internal';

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
export function smallRatioSeries(alpha: number, { re, im }: Complex): number[] {
  const beta = alpha / 2;
  const series = new Array<number>(2 * SERIES_TERMS);
  series[0] = alpha * (re * re - im * im) + 1;
  series[1] = 2 * alpha * re * im;
  // The recurrence starts from the polynomial of degree 3; that of degree 2 has no such factor.
  const cubicRe = (2 / 3) * (2 - beta) * (series[0] - 1) - alpha;
  const cubicIm = (2 / 3) * (2 - beta) * series[1];
  let lastRe = re * cubicRe - im * cubicIm;
  let lastIm = re * cubicIm + im * cubicRe;
  let beforeRe = 1 + (beta - 1) * series[0];
  let beforeIm = (beta - 1) * series[1];
  for (let n = 4; n <= 2 * SERIES_TERMS; n++) {
    const ahead = (2 * (n - 1 - beta)) / n;
    const behind = n === 4 ? -1 / 2 : (n - 2 - alpha) / n;
    const nextRe = ahead * (re * lastRe - im * lastIm) - behind * beforeRe;
    const nextIm = ahead * (re * lastIm + im * lastRe) - behind * beforeIm;
    beforeRe = lastRe;
    beforeIm = lastIm;
    lastRe = nextRe;
    lastIm = nextIm;
    if (n % 2 === 0) {
      series[n - 2] = nextRe;
      series[n - 1] = nextIm;
    }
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
