// Ringing of amplitude Z in γ raises the mean of exp(−γ) by Z²/4, and a taper loses that. It is only bounded.
import type { Estimate } from '@screen/core';
import type { Taper } from '../../../ringing/taper';
import type { Plan } from './plan';

/** A later taper would take too many boxes. */
const LATEST_TAPER = 400;

export function delayForMeanSquare(plan: Plan, taper: Taper): Estimate[] {
  while (taper.centre < LATEST_TAPER && bound(plan, taper) > plan.negligible / 3)
    taper.centre = Math.ceil(1.4 * taper.centre);
  return [];
}

export function meanSquare(plan: Plan, taper: Taper): Estimate[] {
  return [{ value: 0, error: bound(plan, taper) }];
}

/** It counts where the longer argument b is at the taper, and the shorter one a within a few radians of the weight. */
function bound({ medium: { table, U }, minor }: Plan, { ringing, centre }: Taper): number {
  const { mu } = ringing;
  const b = (centre - 4) / mu;
  let sum = 0;
  for (let a = Math.min(b, 3 / (minor * b)), gamma = Infinity; gamma > 0.1; a /= 2) {
    gamma = U * table.gamma(a, b, b - a, b + a, 1);
    const size = U * ringing.amplitude(b) * Math.min(1.5, (mu * a) ** 2 / 2);
    sum += (Math.min(1, minor * a * b) * size * size * Math.exp(-gamma)) / 4;
    if (a < 1e-9 / (minor * b)) break;
  }
  return sum;
}
