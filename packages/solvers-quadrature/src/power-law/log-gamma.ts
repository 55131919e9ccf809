import {
  add,
  type Complex,
  complex,
  exp,
  log,
  multiply,
  ONE,
  polynomial,
  reciprocal,
  shift,
  subtract,
} from '../complex';

/** Stirling's series holds to the last digit once Re z is this large. */
const SHIFT = 8;
/** B₂ₖ/(2k(2k − 1)) */
const STIRLING = [
  1 / 12,
  -1 / 360,
  1 / 1260,
  -1 / 1680,
  1 / 1188,
  -691 / 360360,
  1 / 156,
  -3617 / 122400,
].flatMap((term) => [term, 0]);
const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

export function logGamma(values: number[]): void {
  for (let k = 0; k < values.length; k++) values[k] = complexLogGamma(complex(values[k])).re;
}

export function mellinSamples(dim: number, beta: number, step: number, count: number): number[] {
  const samples = new Array<number>(4 * count);
  const weight = step / (2 * Math.PI);
  for (let k = 0; k < count; k++) {
    const y = (k + 0.5) * step;
    const { re, im } = exp(add(complexLogGamma(complex(0, y)), complexLogGamma(complex(dim, -beta * y))));
    const above = 2 * (count + k);
    const below = 2 * (count - 1 - k);
    samples[above] = samples[below] = weight * re;
    samples[above + 1] = weight * im;
    samples[below + 1] = -weight * im;
  }
  return samples;
}

/** A logarithm of Γ(z), for Re z ≥ 0. */
function complexLogGamma(start: Complex): Complex {
  let product = ONE;
  for (let n = 0; n < SHIFT; n++) product = multiply(product, shift(start, n));
  const z = shift(start, SHIFT);
  const inverse = reciprocal(z);
  const series = multiply(inverse, polynomial(STIRLING, multiply(inverse, inverse)));
  return shift(
    subtract(add(multiply(shift(z, -0.5), log(z)), series), add(z, log(product))),
    LOG_ROOT_TWO_PI,
  );
}
