import { DEFAULT_LEVEL } from '@screen/core';

/** The mean product of fluctuations `lag` samples apart, over the pairs that are present. */
export function autocovariance(fluctuation: Float64Array, lag: number): number {
  let [sum, pairs] = [0, 0];
  for (let i = lag; i < fluctuation.length; i++) {
    const product = fluctuation[i] * fluctuation[i - lag];
    if (Number.isNaN(product)) continue;
    sum += product;
    pairs++;
  }
  return sum / pairs;
}

/** The lag, in samples, at which the autocovariance first falls to `level` times the variance, if it does. */
export function decorrelationLag(fluctuation: Float64Array, level = DEFAULT_LEVEL): number | undefined {
  const aim = level * autocovariance(fluctuation, 0);
  if (aim === 0) return undefined;
  const excess = (lag: number) => autocovariance(fluctuation, lag) - aim;
  let [before, after] = [0, 1];
  while (excess(after) > 0) [before, after] = [after, Math.ceil(1.5 * after)];
  while (after - before > 1) {
    const middle = (before + after) >> 1;
    if (excess(middle) > 0) before = middle;
    else after = middle;
  }
  const lag = before + 1 / (1 - excess(after) / excess(before));
  return Number.isNaN(lag) ? undefined : lag;
}
