export function mean(values: ArrayLike<number>) {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += values[i];
  return sum / values.length;
}

export const meanSquare = (values: Float64Array) => mean(values.map((value) => value * value));

export function s4Of(intensity: Float64Array) {
  return Math.sqrt(meanSquare(intensity) / mean(intensity) ** 2 - 1);
}

export function differences(values: Float64Array, lag = 1) {
  return values.subarray(lag).map((value, i) => value - values[i]);
}

export const largest = (values: Float64Array) =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

export function correlationOf(a: Float64Array, b: Float64Array) {
  const [x, y] = [a, b].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  return mean(x.map((value, i) => value * y[i])) / Math.sqrt(meanSquare(x) * meanSquare(y));
}

/** How far a ratio is from 1. */
export const misfit = (value: number, expected: number) => Math.abs(value / expected - 1);
