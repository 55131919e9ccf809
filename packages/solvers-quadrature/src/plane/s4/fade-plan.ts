import type { Ripple } from '@screen/structure/internal';
import type { Medium } from '../kernels';
import { amplitude, FADE_HALF } from '../ripples';
import { kink } from './kink';

/** The least centre of a fade, in μ₀r. */
export const PLAIN_FADE = 46;
const LATEST_FADE = 400;
/** The largest Fresnel phase of a break that the boxes are asked to follow. */
const MAX_RESOLVED = 130;
/** How much of a wave a window leaves as it is, without being asked. */
const FREE_RADIANS = 12;

/** Which kinks the integral follows, and the sum of the rest. */
export interface FadePlan {
  /** The centre of each ripple's fade, by the wavenumber of its break. */
  readonly fades: Map<number, number>;
  /** The Fresnel phase up to which no window may act. */
  readonly flat: number;
  readonly value: number;
  readonly error: number;
}

/** Follows only those kinks whose closed form would be wrong by more than `allowance`. The medium has plain fades. */
export function planFades(medium: Medium, minor: number, major: number, allowance: number): FadePlan {
  const plan = { fades: new Map<number, number>(), flat: 0, value: 0, error: 0 };
  for (const ripple of medium.table.tapered) {
    let fade = PLAIN_FADE;
    while (fade < LATEST_FADE && meanSquare(medium, ripple, minor, fade) > allowance / 3)
      fade = Math.ceil(1.4 * fade);
    let resolved = 0;
    for (const isMinor of [true, false]) {
      const axis = isMinor ? { own: minor, other: major } : { own: major, other: minor };
      const { phase, size, closedForm } = kink(medium, ripple, axis, isMinor);
      if (phase <= resolved) continue;
      const width = 3 * Math.sqrt(phase);
      const isFadedOut = 2 * (phase - width) > fade + FADE_HALF;
      const { value, error } =
        isFadedOut && size > allowance / 30 ? closedForm() : { value: 0, error: 2 * size };
      if (phase + width < FREE_RADIANS / 2 || (error > allowance && phase < MAX_RESOLVED)) {
        resolved = phase;
        fade = Math.max(fade, Math.ceil(2 * (phase + width) + FADE_HALF));
        plan.flat = Math.max(plan.flat, phase + width - FREE_RADIANS);
      } else {
        plan.value += value;
        plan.error += error;
      }
    }
    plan.fades.set(ripple.mu, fade);
    plan.error += meanSquare(medium, ripple, minor, fade);
  }
  return plan;
}

/**
 * A ripple of amplitude Z in γ raises the mean of exp(−γ) by Z²/4, and a fade loses that. It counts where the
 * longer argument is at the fade and the shorter within a few radians of the weight.
 */
function meanSquare({ table, U }: Medium, ripple: Ripple, minor: number, fade: number): number {
  const { mu } = ripple;
  const b = (fade - 4) / mu;
  let sum = 0;
  for (let a = Math.min(b, 3 / (minor * b)), gamma = Infinity; gamma > 0.1; a /= 2) {
    gamma = U * table.gamma(a, b, b - a, b + a, 1);
    const size = U * amplitude(ripple, mu * b) * Math.min(1.5, (mu * a) ** 2 / 2);
    sum += (Math.min(1, minor * a * b) * size * size * Math.exp(-gamma)) / 4;
    if (a < 1e-9 / (minor * b)) break;
  }
  return sum;
}
