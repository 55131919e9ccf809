import { gamma } from '@screen/special-functions';

/** The mean of cos(z y) over y > 1, for a weight that falls as y^−decay in ln y. */
export function highTailCosine(decay: number, z: number): number {
  return z === 0 ? 1 : decay * rotated(-decay, z);
}

/** The mean of cos(z y) over y < 1, for a weight that falls as y^decay in ln y. */
export function lowTailCosine(decay: number, z: number): number {
  if (z > 10)
    return decay * (gamma(decay) * Math.cos((Math.PI * decay) / 2) * z ** -decay - rotated(decay, z));
  let sum = 0;
  for (let n = 0, term = 1; Math.abs(term) > 1e-17; n += 2) {
    sum += (term * decay) / (decay + n);
    term *= (-z * z) / ((n + 1) * (n + 2));
  }
  return sum;
}

/** The Abel limit of ∫₁^∞ y^(power−1) cos(zy) dy, along y = 1 + iw, by the trapezoid rule in ln w. */
function rotated(power: number, z: number): number {
  const step = 0.25;
  let sum = 0;
  for (let x = Math.log(35 / z); x > Math.min(0, -Math.log(z)) - 30; x -= step) {
    const w = Math.exp(x);
    const size = Math.exp(x - z * w + (power - 1) * Math.log(Math.hypot(1, w)));
    sum -= size * Math.sin(z + (power - 1) * Math.atan(w));
  }
  return step * sum;
}
