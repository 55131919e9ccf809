export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const complex = (re: number, im = 0): Complex => ({ re, im });
export const ZERO = complex(0);
export const ONE = complex(1);

export const add = (a: Complex, b: Complex) => complex(a.re + b.re, a.im + b.im);
export const subtract = (a: Complex, b: Complex) => complex(a.re - b.re, a.im - b.im);
export const shift = (z: Complex, x: number) => complex(z.re + x, z.im);
export const scale = (z: Complex, x: number) => complex(z.re * x, z.im * x);
export const multiply = (a: Complex, b: Complex) =>
  complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);

/** Within √2 of |z|, and free of underflow. */
export const size = (z: Complex) => Math.abs(z.re) + Math.abs(z.im);

export function reciprocal(z: Complex): Complex {
  const norm = 1 / (z.re * z.re + z.im * z.im);
  return complex(z.re * norm, -z.im * norm);
}

export function exp(z: Complex): Complex {
  const length = Math.exp(z.re);
  return complex(length * Math.cos(z.im), length * Math.sin(z.im));
}

export function expm1(z: Complex): Complex {
  const growth = Math.expm1(z.re);
  const sine = Math.sin(z.im / 2);
  const chord = 2 * (growth + 1) * sine;
  return complex(growth - chord * sine, chord * Math.cos(z.im / 2));
}

export function log(z: Complex): Complex {
  return complex(Math.log(z.re * z.re + z.im * z.im) / 2, Math.atan2(z.im, z.re));
}

/** Σ c[k] z^(k − first) over k ≥ first, for coefficients stored as re, im, re, im, … */
export function polynomial(coefficients: readonly number[], z: Complex, first = 0): Complex {
  let re = 0;
  let im = 0;
  for (let k = coefficients.length - 2; k >= 2 * first; k -= 2) {
    const next = re * z.re - im * z.im + coefficients[k];
    im = re * z.im + im * z.re + coefficients[k + 1];
    re = next;
  }
  return complex(re, im);
}

/** z·exp(i·phase). */
export const rotate = (z: Complex, phase: number) => multiply(z, complex(Math.cos(phase), Math.sin(phase)));
export const conjugate = (z: Complex) => complex(z.re, -z.im);
export const modulus = (z: Complex) => Math.hypot(z.re, z.im);
