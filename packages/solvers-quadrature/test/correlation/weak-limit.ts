// Weak scatter behind a single power law of unit strength, by routes that share nothing with those under test.
import { integrate } from '@screen/quadrature';
import { gamma } from '@screen/special-functions';

/** R(ξ) of a line, with α = p − 1, as a series. It keeps nine digits up to a lag of 7. */
export function weakLineCovariance(alpha, lag) {
  let sum = gamma(-alpha) * Math.cos((Math.PI * alpha) / 2) * Math.abs(lag) ** alpha;
  for (let n = 0, power = 1; n < 80; n++, power *= -(lag * lag) / (2 * n * (2 * n - 1))) {
    sum -= (power * gamma(n - alpha / 2) * Math.cos((Math.PI * (n - alpha / 2)) / 2)) / 2;
  }
  return (2 * sum) / Math.PI;
}

/** A plane is a sum of lines, one for each direction of the wave vector. */
export function weakPlaneCovariance(p, form, direction, lag) {
  const line = (angle) =>
    density(p, form, Math.cos(angle), Math.sin(angle)) *
    weakLineCovariance(p - 2, lag * Math.cos(angle - direction));
  const edges = Array.from({ length: 65 }, (_, i) => direction + Math.PI * (i / 64 - 0.5));
  return integrate(line, edges).re / (2 * Math.PI);
}

/** ∫ 2P (1 − cos(k² + s²)) ds/2π, with u = s² as the variable of the oscillation beyond s = 1. */
export function weakScanSpectrum(p, form, direction, k) {
  const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
  const P = (s) =>
    density(p, form, k * cos - s * sin, k * sin + s * cos) +
    density(p, form, k * cos + s * sin, k * sin - s * cos);
  const powersOfTwo = (from, count) => Array.from({ length: count }, (_, i) => 2 ** (from + i));
  const near = integrate(
    (s) => 2 * P(s) * Math.sin((k * k + s * s) / 2) ** 2,
    [0, ...powersOfTwo(-30, 31)],
  ).re;
  const far = integrate(P, powersOfTwo(0, 60)).re;
  const oscillation = integrate((u) => P(Math.sqrt(u)) / (2 * Math.sqrt(u)), powersOfTwo(0, 60), {
    frequency: 1,
  });
  return (near + far - oscillation.re * Math.cos(k * k) + oscillation.im * Math.sin(k * k)) / Math.PI;
}

function density(p, { xx, xy, yy }, x, y) {
  return Math.sqrt(xx * yy - xy * xy) * (xx * x * x + 2 * xy * x * y + yy * y * y) ** (-p / 2);
}
