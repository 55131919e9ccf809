import { interpolationError } from '@screen/quadrature/internal';

/** The turn of the Fresnel ripple, in radians, that one panel follows to about 1e-6. */
const RIPPLE_PER_PANEL = 11;

/**
 * How far a Legendre series may be from its function, and by what factor it has been falling. The last
 * coefficients of an unresolved ripple can be small by chance, so earlier ones count until it is seen to fall.
 */
export function seriesError(series: Float64Array): { error: number; decay: number } {
  const pair = (last: number) => Math.abs(series[last]) + Math.abs(series[last - 1]);
  const middle = (pair(9) + pair(7)) / 2;
  if (middle === 0) return { error: interpolationError(series), decay: 1 };
  const error = interpolationError(series) + pair(13) * Math.min(1, (4 * pair(13)) / middle);
  return { error, decay: Math.min(1, error / middle) };
}

/** The mean modulus of that error: that of a Legendre polynomial of this degree is below 1/4. */
export function seriesMisfit(series: Float64Array): number {
  return seriesError(series).error / 4;
}

export function legendreSum(series: Float64Array, x: number): number {
  let sum = 0;
  for (let n = 0, previous = 0, current = 1; n < series.length; n++) {
    sum += series[n] * current;
    const next = ((2 * n + 1) * x * current - n * previous) / (n + 1);
    previous = current;
    current = next;
  }
  return sum;
}

/** The edges of the parts of an unresolved panel: its halves, or as many as a ripple cos s² needs. */
export function subdivide(from: number, to: number, rippled: boolean): number[] {
  const turn = (to - from) * (to + from);
  const count = Math.ceil(turn / RIPPLE_PER_PANEL);
  if (!rippled || count <= 2) return [from, (from + to) / 2, to];
  return [
    from,
    ...Array.from({ length: count - 1 }, (_, i) => Math.sqrt(from * from + (turn * (i + 1)) / count)),
    to,
  ];
}
