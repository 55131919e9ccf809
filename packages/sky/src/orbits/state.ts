// GLONASS and SBAS broadcast a position and a velocity. They are carried on under the Earth's pull with its J₂ term, on
// Earth-fixed axes, by Runge and Kutta's rule (GLONASS ICD, A.3.1.2). The Sun and Moon would add 2 m in 15 minutes.
import type { Triple } from '@screen/link/internal';
import { add, WGS84 } from '../earth';
import type { Path } from '../source';

const J2 = 1.0826257e-3;
const LONGEST_STEP = 120;

/** The path around `t` seconds after the epoch of a state. */
export function carryState(position: Triple, velocity: Triple, t: number): Path {
  const steps = Math.ceil(Math.abs(t) / LONGEST_STEP);
  const h = t / steps;
  let [r, v] = [position, velocity];
  for (let step = 0; step < steps; step++) {
    const a1 = acceleration(r, v);
    const v2 = add(v, a1, h / 2);
    const a2 = acceleration(add(r, v, h / 2), v2);
    const v3 = add(v, a2, h / 2);
    const a3 = acceleration(add(r, v2, h / 2), v3);
    const v4 = add(v, a3, h);
    const a4 = acceleration(add(r, v3, h), v4);
    r = add(r, add(add(v, v4), add(v2, v3), 2), h / 6);
    v = add(v, add(add(a1, a4), add(a2, a3), 2), h / 6);
  }
  return (offset) => add(r, v, offset);
}

function acceleration([x, y, z]: Triple, [vx, vy]: Triple): Triple {
  const { a, mu, spin } = WGS84;
  const r2 = x * x + y * y + z * z;
  const central = mu / r2 ** 1.5;
  const oblate = (1.5 * J2 * central * a * a) / r2;
  const pull = -central - oblate * (1 - (5 * z * z) / r2);
  return [
    (pull + spin ** 2) * x + 2 * spin * vy,
    (pull + spin ** 2) * y - 2 * spin * vx,
    (pull - 2 * oblate) * z,
  ];
}
