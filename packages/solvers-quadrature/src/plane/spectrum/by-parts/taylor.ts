import { expRemainder } from '@screen/special-functions';

/** The Taylor coefficients of a function of t, up to t⁴. */
export type Taylor = [number, number, number, number, number];

export function constant(value: number): Taylor {
  return [value, 0, 0, 0, 0];
}

export function times(a: number, u: Taylor): Taylor {
  return combine(a, u, 0, u);
}

/** a·u + b·v. */
export function combine(a: number, u: Taylor, b: number, v: Taylor): Taylor {
  return [
    a * u[0] + b * v[0],
    a * u[1] + b * v[1],
    a * u[2] + b * v[2],
    a * u[3] + b * v[3],
    a * u[4] + b * v[4],
  ];
}

export function product(u: Taylor, v: Taylor): Taylor {
  return [
    u[0] * v[0],
    u[0] * v[1] + u[1] * v[0],
    u[0] * v[2] + u[1] * v[1] + u[2] * v[0],
    u[0] * v[3] + u[1] * v[2] + u[2] * v[1] + u[3] * v[0],
    u[0] * v[4] + u[1] * v[3] + u[2] * v[2] + u[3] * v[1] + u[4] * v[0],
  ];
}

/** f(u), from the Taylor coefficients of f at u[0]. */
export function compose(f: ArrayLike<number>, u: Taylor): Taylor {
  const square = u[1] * u[1];
  return [
    f[0],
    f[1] * u[1],
    f[1] * u[2] + f[2] * square,
    f[1] * u[3] + u[1] * (2 * f[2] * u[2] + f[3] * square),
    f[1] * u[4] + f[2] * (2 * u[1] * u[3] + u[2] * u[2]) + square * (3 * f[3] * u[2] + f[4] * square),
  ];
}

/** exp(shift − u). */
export function decay(u: Taylor, shift = 0): Taylor {
  const value = Math.exp(shift - u[0]);
  return compose([value, -value, value / 2, -value / 6, value / 24], u);
}

/** {@link expRemainder} of u + shift. */
export function remainder(u: Taylor, shift = 0): Taylor {
  const g = u[0] + shift;
  const value = Math.exp(-g);
  return compose([expRemainder(g), -Math.expm1(-g), value / 2, -value / 6, value / 24], u);
}

/** √(u/u[0]). */
export function relativeRoot(u: Taylor): Taylor {
  return compose([1, 1 / 2, -1 / 8, 1 / 16, -5 / 128], times(1 / u[0], u));
}

/** Σ coefficients[n] uⁿ. */
export function polynomial(coefficients: ArrayLike<number>, u: Taylor): Taylor {
  const f = constant(0);
  for (let n = coefficients.length - 1; n >= 0; n--) {
    for (let order = 4; order > 0; order--) f[order] = f[order] * u[0] + f[order - 1];
    f[0] = f[0] * u[0] + coefficients[n];
  }
  return compose(f, u);
}
