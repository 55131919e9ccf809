import { complex } from '@screen/numerics/internal';
import type { Expansion, PowerLawKernels } from './kernels';

/**
 * F(b) = ∫₀^∞ r^(d−1) [exp(−b r^β) − 1] e^−r dr, as expansions in ℓ = ln b: to e^−accuracy, for |Im ℓ| ≤ `phase`.
 *
 * F is the inverse Mellin transform of Γ(s) Γ(d − βs). The poles on either side give a series for
 * small b and one for large b. Between them the midpoint rule on s = iy gives a Fourier series,
 * which is F less its images a period away; the period is the gap itself, so the images lie where
 * the two series hold, and are summed with them.
 */
export function radialExpansions(
  dim: number,
  beta: number,
  phase: number,
  accuracy: number,
  kernels: PowerLawKernels,
): Expansion[] {
  const [small, large] = poleSeries(dim, beta, accuracy, kernels);
  const from = small.to;
  const to = large.from;
  const step = (2 * Math.PI) / (to - from);
  // The terms fall as (βy)^(d − ½) y^−½ exp(−decay·y). In weak scatter all of F can be as small as e^from.
  const decay = (Math.PI / 2) * (1 + beta) - phase;
  const depth = accuracy - from;
  const count = Math.ceil((depth + (dim - 1) * Math.log(1 + (beta * depth) / decay)) / decay / step);
  const coefficients = kernels.mellinSamples(dim, beta, step, count);
  const fourier = { from, to, origin: 0, rate: complex(0, -step), lowest: 0.5 - count, coefficients };
  return [small, images(small, from, to), fourier, images(large, from, to), large];
}

/** Σ (−b)ⁿ Γ(d + nβ)/n! from n = 1, and −1 + Σ (−1)ᵏ Γ((d + k)/β) b^−((d + k)/β)/(β k!) from k = 0. */
function poleSeries(dim: number, beta: number, accuracy: number, kernels: PowerLawKernels): Expansion[] {
  const terms = Math.ceil(0.45 * accuracy) + 1;
  const logs = new Array<number>(2 * terms);
  for (let k = 0; k < terms; k++) {
    logs[k] = dim + (k + 1) * beta;
    logs[terms + k] = (dim + k) / beta;
  }
  kernels.logGamma(logs);
  const logBeta = Math.log(beta);
  for (let k = 0, logFactorial = 0; k < terms; k++) {
    logs[terms + k] -= logFactorial + logBeta;
    logFactorial += Math.log(k + 1);
    logs[k] -= logFactorial;
  }
  // The first is wanted relative to its leading term, the second in absolute terms.
  const small = truncate(logs.slice(0, terms), 1, -1, accuracy - logs[0], 0);
  const large = truncate(logs.slice(terms), dim, 1, accuracy, dim);
  large.coefficients[0] = -1;
  const from = -small.depth;
  const to = beta * large.depth;
  return [
    {
      from: -Infinity,
      to: from,
      origin: from,
      rate: complex(1),
      lowest: 0,
      coefficients: small.coefficients,
    },
    {
      from: to,
      to: Infinity,
      origin: to,
      rate: complex(-1 / beta),
      lowest: 0,
      coefficients: large.coefficients,
    },
  ];
}

/**
 * Σ ±exp(logs[k]) z^(first + k), with alternating signs, stopped before the term that allows the
 * largest z = e^−depth with exp(logs[k]) z^(judged + k) ≤ e^−accuracy. It is returned in powers of z e^depth.
 */
function truncate(logs: number[], first: number, sign: number, accuracy: number, judged: number) {
  let stop = 0;
  let depth = Infinity;
  for (let k = 1; k < logs.length; k++) {
    const needed = (accuracy + logs[k]) / (judged + k);
    if (needed < depth) {
      stop = k;
      depth = needed;
    }
  }
  const coefficients = new Array<number>(2 * (first + stop)).fill(0);
  for (let k = 0; k < stop; k++) {
    coefficients[2 * (first + k)] = (k % 2 ? -sign : sign) * Math.exp(logs[k] - (first + k) * depth);
  }
  return { depth, coefficients };
}

/** What a series adds between `from` and `to`, from all the periods on its side with alternating signs. */
function images({ origin, rate, lowest, coefficients }: Expansion, from: number, to: number): Expansion {
  const ratio = Math.exp(-Math.abs(rate.re) * (to - from));
  const summed = coefficients.slice();
  for (let k = 0, decay = 1; k < summed.length; k += 2, decay *= ratio) summed[k] /= 1 + decay;
  return { from, to, origin: origin + Math.sign(rate.re) * (to - from), rate, lowest, coefficients: summed };
}
