import type { Complex } from '@screen/numerics/internal';
import { besselJ0, besselJ1 } from '@screen/special-functions';
import { hankelEnvelope, waveSeries } from '@screen/special-functions/internal';
import type { Dimension } from '../screen';
import { RECIPROCALS, TERMS } from './taylor';

/** The mean K(x) of cos(χ·r) over directions, for which D(r) = measure · ∫ P χ^(d−1) [1 − K(χr)] dχ. */
export interface Wave {
  readonly dim: Dimension;
  readonly measure: number;
  /** K(x) = Σ series[j] x^2j, to full precision for x ≤ 2. */
  readonly series: readonly number[];
  value(x: number): number;
  /** k(x) Σ series[m] (−i/x)^m, where K(x) tends to Re[k(x) exp(ix)]. */
  envelope(x: number, series: Float64Array, terms: number): Complex;
  /** Writes the Taylor coefficients of K(x + half·t). */
  taylor(x: number, half: number, out: Float64Array): void;
}

/** The number of terms of {@link Wave.series}. */
export const MOMENTS = 13;

function series(divisor: (j: number) => number): number[] {
  const terms = [1];
  for (let j = 1; j < MOMENTS; j++) terms.push(-terms[j - 1] / divisor(j));
  return terms;
}

export const WAVES: Record<Dimension, Wave> = {
  1: {
    dim: 1,
    measure: 2 / Math.PI,
    series: series((j) => 2 * j * (2 * j - 1)),
    value: Math.cos,
    envelope: waveSeries,
    taylor(x, half, out) {
      out[0] = Math.cos(x);
      out[1] = -half * Math.sin(x);
      for (let n = 2; n < TERMS; n++)
        out[n] = out[n - 2] * (-half * half * RECIPROCALS[n] * RECIPROCALS[n - 1]);
    },
  },
  2: {
    dim: 2,
    measure: 1 / Math.PI,
    series: series((j) => 4 * j * j),
    value: besselJ0,
    envelope: hankelEnvelope,
    taylor(x, half, out) {
      out[0] = besselJ0(x);
      out[1] = -half * besselJ1(x);
      // Bessel's equation, x K″ + K′ + x K = 0, term by term.
      for (let n = 2; n < TERMS; n++) {
        const earlier = x * out[n - 2] + (n > 2 ? half * out[n - 3] : 0);
        out[n] = (-half * ((n - 1) ** 2 * out[n - 1] + half * earlier)) / (x * n * (n - 1));
      }
    },
  },
};
