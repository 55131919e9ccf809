import { firstFall, type Point } from '@screen/numerics';

/** P(|T| > t) for Student's T with a whole number of degrees of freedom: a finite series in cos θ. */
export function studentTail(t: number, degrees: number): number {
  const theta = Math.atan(Math.abs(t) / Math.sqrt(degrees));
  const odd = degrees % 2;
  let sum = 0;
  for (let power = odd, term = odd ? Math.cos(theta) : 1; power <= degrees - 2; power += 2) {
    sum += term;
    term *= (Math.cos(theta) ** 2 * (power + 1)) / (power + 2);
  }
  const inside = odd ? (2 / Math.PI) * (theta + Math.sin(theta) * sum) : Math.sin(theta) * sum;
  // The subtraction cannot resolve a smaller tail.
  return Math.max(1 - inside, 1e-15);
}

/** The t that |T| exceeds with probability `tail`. */
export function studentQuantile(tail: number, degrees: number): number {
  const excess = (t: number) => Math.log(studentTail(t, degrees) / tail);
  return (
    firstFall(excess, 0, { from: 0, to: Infinity, step: (t) => 1 + t, width: 1e-9, residual: 0 }) as Point
  ).x;
}
