import { add, complex, log, multiply, ONE, polynomial, reciprocal, shift, subtract } from './complex';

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

export function logGamma(re: number[], im: number[]): void {
  for (let k = 0; k < re.length; k++) {
    let product = ONE;
    for (let n = 0; n < SHIFT; n++) product = multiply(product, complex(re[k] + n, im[k]));
    const z = complex(re[k] + SHIFT, im[k]);
    const inverse = reciprocal(z);
    const series = multiply(inverse, polynomial(STIRLING, multiply(inverse, inverse)));
    const value = subtract(add(multiply(shift(z, -0.5), log(z)), series), add(z, log(product)));
    re[k] = value.re + LOG_ROOT_TWO_PI;
    im[k] = value.im;
  }
}
