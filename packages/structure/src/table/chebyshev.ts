import { TERMS } from './taylor';

/** The zeros of T₁₆. */
export const chebyshevNodes = Array.from({ length: TERMS }, (_, i) =>
  Math.cos((Math.PI * (i + 0.5)) / TERMS),
);

let cosines: number[][] | undefined;

/** Adds the monomial coefficients of the polynomial through the values at {@link chebyshevNodes}. */
export function addInterpolant(values: Float64Array, from: number, out: Float64Array, at: number): void {
  cosines ??= chebyshevNodes.map((_, k) =>
    chebyshevNodes.map((_, i) => Math.cos((Math.PI * ((k * (2 * i + 1)) % (4 * TERMS))) / (2 * TERMS))),
  );
  const series = cosines.map((row) => (2 / TERMS) * row.reduce((sum, c, i) => sum + c * values[from + i], 0));
  series[0] /= 2;
  // Terms that are only rounding noise would be magnified in the derivatives.
  const noise = 2 * Number.EPSILON * Math.max(...series.map(Math.abs));
  while (series.length > 1 && Math.abs(series[series.length - 1]) < noise) series.pop();

  let previous = new Float64Array(TERMS + 1);
  let current = new Float64Array(TERMS + 1);
  current[0] = 1;
  series.forEach((coefficient, k) => {
    for (let n = 0; n <= k; n++) out[at + n] += coefficient * current[n];
    for (let n = 0; n <= k + 1; n++)
      previous[n] = (n > 0 ? (k > 0 ? 2 : 1) * current[n - 1] : 0) - previous[n];
    [previous, current] = [current, previous];
  });
}
