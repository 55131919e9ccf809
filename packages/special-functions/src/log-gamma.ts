/** Stirling's series holds to the last digit once Re z is this large. */
const SHIFT = 8;
/** B₂ₖ/(2k(2k − 1)), DLMF 5.11.1. */
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156, -3617 / 122400];

/** A logarithm of Γ(x + iy), for x ≥ 0. Its imaginary part is right up to a multiple of 2π. */
export function complexLogGamma(x: number, y: number): { re: number; im: number } {
  if (!(x >= 0)) throw new RangeError(`complexLogGamma needs x ≥ 0, and got ${x}`);
  const re = x + SHIFT;
  const [logModulus, angle] = [Math.log(re * re + y * y) / 2, Math.atan2(y, re)];
  const sum = {
    re: (re - 0.5) * logModulus - y * angle - re + Math.log(2 * Math.PI) / 2,
    im: (re - 0.5) * angle + y * logModulus - y,
  };
  // The series in 1/z, and Γ(z + 1) = z Γ(z) on the way back to x.
  const [u, v] = [re / (re * re + y * y), -y / (re * re + y * y)];
  const [uu, vv] = [u * u - v * v, 2 * u * v];
  let [a, b, p, q] = [0, 0, 1, 0];
  for (let k = STIRLING.length - 1; k >= 0; k--) [a, b] = [a * uu - b * vv + STIRLING[k], a * vv + b * uu];
  for (let n = 0; n < SHIFT; n++) [p, q] = [p * (x + n) - q * y, p * y + q * (x + n)];
  return {
    re: sum.re + (a * u - b * v) - Math.log(Math.hypot(p, q)),
    im: sum.im + (a * v + b * u) - Math.atan2(q, p),
  };
}
