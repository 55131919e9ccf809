import type { Estimate } from '@screen/core';
import { fromLogarithm, LOG_UNDERFLOW } from '../../../underflow/from-logarithm';
import type { Task } from '../integral/task';

/** The sum stops where its terms have fallen by e^this. */
const DEPTH = 45;
/** The step in ln r. It is at most half the width of the peak, for any slope. */
const STEP = 1 / 8;

/**
 * I where exp(−γ) is confined to a core too narrow for its area to be a double. The wave is flat across the core,
 * which is round, so that leaves ∫ 2π r² exp(−γ) d ln r, which is summed relative to its peak. What is not
 * flat or round enters the error.
 */
export function pointCore({ slice, area, context }: Task): Estimate {
  const { table, U, b, k } = slice;
  const logLag = Math.log(b);
  const logWeight = (t: number, cosine: number) => 2 * t - U * table.separatedGamma(t, logLag, cosine);
  const greater = (t: number) => Math.max(logWeight(t, 0), logWeight(t, 1));
  const logScale = Math.log(2 * Math.PI * area);

  // The weight is concave, and below r².
  const floor = (LOG_UNDERFLOW - logScale - DEPTH) / 2;
  let centre = Math.min(logLag, -Math.log(k));
  let peak = greater(centre);
  for (let t = centre - 1; 2 * t > peak && t > floor; t--) {
    const weight = greater(t);
    if (weight > peak) [centre, peak] = [t, weight];
  }
  if (peak < 2 * floor) return { value: 0, error: 0 };

  let [sum, error] = [0, 0];
  for (const step of [STEP, -STEP]) {
    for (let t = step > 0 ? centre : centre + step, term = 1; term > Math.exp(-DEPTH); t += step) {
      if (t > logLag) return { value: 0, error: Infinity };
      const [across, along] = [0, 1].map((cosine) => Math.exp(logWeight(t, cosine) - peak));
      term = Math.max(across, along);
      sum += (across + along) / 2;
      error += Math.abs(across - along) + term * ((k * Math.exp(t)) ** 2 + Math.exp(2 * (t - logLag)));
      context.budget.spend(2);
    }
  }
  // The error of γ, and the rounding of a logarithm of several hundred, are errors in the exponent.
  const relative = error / sum + (2 * centre - peak + 1) * (100 * table.error + 1e-13) + 1e-12;
  return fromLogarithm(peak + logScale, STEP * sum, STEP * sum * relative);
}
