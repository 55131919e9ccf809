import { type Complex, complex } from './complex';
import type { Expansion, PowerLawKernels } from './kernels';

/**
 * F(ℓ) = ∫₀^∞ r^(d−1) [exp(−b r^β) − 1] e^−r dr with b = e^ℓ, to e^−accuracy, for |Im ℓ| ≤ `phase`.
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
  const { small, large } = poleSeries(dim, beta, accuracy, kernels);
  const [from, to] = [small.origin, large.origin];
  const period = to - from;
  // In weak scatter all of F can be as small as it is at the lower end.
  const fourier = fourierSeries(dim, beta, phase, accuracy - from, period, kernels);
  const constant = (value: number) => ({ origin: 0, rate: complex(0), lowest: 0, coefficients: [value, 0] });
  return [
    over(-Infinity, from, small),
    over(from, to, images(small, period)),
    over(from, to, fourier),
    over(from, to, constant(-1 / 2)),
    over(from, to, images(large, period)),
    over(to, Infinity, large),
    over(to, Infinity, constant(-1)),
  ];
}

type Series = Omit<Expansion, 'from' | 'to'>;

function over(from: number, to: number, { origin, rate, lowest, coefficients }: Series): Expansion {
  return { from, to, origin, rate, lowest, coefficients };
}

/**
 * Σ (−b)ⁿ Γ(d + nβ)/n! from n = 1, and Σ (−1)ᵏ Γ((d + k)/β) b^−((d + k)/β)/(β k!) from k = 0.
 * The origin of each is where it ceases to hold.
 */
function poleSeries(dim: number, beta: number, accuracy: number, kernels: PowerLawKernels) {
  const terms = Math.ceil(0.45 * accuracy);
  const logs: number[] = [];
  for (let k = 0; k <= terms; k++) logs.push(dim + (k + 1) * beta, (dim + k) / beta);
  kernels.logGamma(
    logs,
    logs.map(() => 0),
  );
  const small: number[] = [];
  const large: number[] = [];
  for (let k = 0, logFactorial = Math.log(beta); k <= terms; k++) {
    large.push(logs[2 * k + 1] - logFactorial);
    logFactorial += Math.log(k + 1);
    small.push(logs[2 * k] - logFactorial + Math.log(beta));
  }
  return {
    small: truncate(small, 1, 1, -1, (k) => (accuracy + small[k] - small[0]) / k),
    large: truncate(large, -1 / beta, dim, 1, (k) => (accuracy + large[k]) / (dim + k)),
  };
}

/** Stops an alternating series in z before the term k that allows the least `depth(k)` = −ln z. */
function truncate(logs: number[], rate: number, lowest: number, sign: number, depth: (k: number) => number) {
  let stop = 1;
  for (let k = 2; k < logs.length; k++) if (depth(k) < depth(stop)) stop = k;
  const reach = depth(stop);
  const coefficients: number[] = [];
  for (let k = 0; k < stop; k++) {
    coefficients.push((k % 2 ? -sign : sign) * Math.exp(logs[k] - (lowest + k) * reach), 0);
  }
  return { origin: -reach / rate, rate: complex(rate), lowest, coefficients };
}

/** What the series contributes from all the periods on its side, with alternating signs. */
function images({ origin, rate, lowest, coefficients }: Series, period: number): Series {
  const ratio = Math.exp(-Math.abs(rate.re) * period);
  const summed: number[] = [];
  for (let k = 0, decay = ratio ** lowest; k < coefficients.length; k += 2, decay *= ratio) {
    summed.push(coefficients[k] / (1 + decay), 0);
  }
  return { origin: origin + Math.sign(rate.re) * period, rate, lowest, coefficients: summed };
}

function fourierSeries(
  dim: number,
  beta: number,
  phase: number,
  accuracy: number,
  period: number,
  kernels: PowerLawKernels,
): Series {
  const step = (2 * Math.PI) / period;
  // The terms fall as (βy)^(d − ½) y^−½ exp(−decay·y).
  const decay = (Math.PI / 2) * (1 + beta) - phase;
  const reach = (accuracy + (dim - 1) * Math.log(1 + (beta * accuracy) / decay)) / decay;
  const count = Math.ceil(reach / step);
  const re: number[] = [];
  const im: number[] = [];
  for (let k = 0; k < count; k++) {
    re.push(0, dim);
    im.push((k + 0.5) * step, -beta * (k + 0.5) * step);
  }
  kernels.logGamma(re, im);
  const coefficients = new Array<number>(4 * count).fill(0.5);
  for (let k = 0; k < count; k++) {
    const modulus = Math.exp(re[2 * k] + re[2 * k + 1]) / period;
    const angle = im[2 * k] + im[2 * k + 1];
    const [up, down] = [2 * (count + k), 2 * (count - 1 - k)];
    coefficients[up] = coefficients[down] = modulus * Math.cos(angle);
    coefficients[up + 1] = modulus * Math.sin(angle);
    coefficients[down + 1] = -coefficients[up + 1];
  }
  const rate: Complex = complex(0, -step);
  return { origin: 0, rate, lowest: 0.5 - count, coefficients };
}
