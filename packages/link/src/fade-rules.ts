// The rules of thumb by which link budgets turn S4 into a fade margin. The manual's page is "Fade margins".
import { findRoot } from '@screen/numerics';
import { complexLogGamma, erfc } from '@screen/special-functions';

/** From this m on, the cube root of a gamma variate is normal (Wilson and Hilferty, 1931) to 1e-5 of any depth. */
const NEARLY_NORMAL = 1e5;
const PRECISION = { width: 1e-12, residual: 1e-10 };

/** The fade in dB that Nakagami's law, with m = 1/S4², exceeds for 100 − `availability` per cent of the time. */
export function nakagamiDepth(s4: number, availability: number): number {
  if (s4 === 0) return 0;
  const m = 1 / s4 ** 2;
  const outage = Math.log(1 - availability / 100);
  const solve = (logChance: (x: number) => number, low: number, high: number) => {
    const f = (x: number) => logChance(x) - outage;
    return findRoot(f, { x: low, value: f(low) }, { x: high, value: f(high) }, PRECISION).x;
  };
  if (m > NEARLY_NORMAL) {
    const z = solve((x) => Math.log(erfc(-x / Math.SQRT2) / 2), -9, 1);
    return (-30 / Math.LN10) * Math.log1p((z * s4) / 3 - 1 / (9 * m));
  }
  return (-10 / Math.LN10) * solve((log) => logGammaShare(m, log), -10 * s4 - 40 / m, 0);
}

/** ln P(m, m I) for I = exp(`log`) ≤ 1, by the series of DLMF 8.7.1. */
function logGammaShare(m: number, log: number): number {
  const x = m * Math.exp(log);
  let sum = 0;
  for (let n = 1, term = 1; term > 1e-16 * sum; term *= x / (m + n++)) sum += term;
  return m * (Math.log(m) + log) - x - complexLogGamma(m + 1, 0).re + Math.log(sum);
}

/** The peak-to-peak fluctuation in dB of Recommendation ITU-R P.531. */
export function p531PeakToPeak(s4: number): number {
  return 27.5 * s4 ** 1.26;
}
