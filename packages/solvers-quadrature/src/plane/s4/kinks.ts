import { besselJ0, besselJ1 } from '@screen/special-functions';
import type { Ripple } from '@screen/structure/internal';
import type { Medium } from '../kernels';
import { amplitude, FADE_HALF } from '../ripples';

/** The least centre of a fade, in μ₀r. */
const PLAIN_FADE = 46;
const LATEST_FADE = 400;
/** The largest Fresnel phase of a break that the boxes are asked to follow. */
const MAX_RESOLVED = 200;
/** How much of a wave a window leaves as it is, without being asked. */
const FREE_RADIANS = 12;

/**
 * A break of P puts a kink in the Fresnel ripple of I, at the phase μ₀²/m along each axis m of the form, and
 * the kink adds to S4². The ripple of D carries it, at μ₀r = twice that phase.
 */
interface Kink {
  readonly phase: number;
  /** What it adds to S4² at first order, damped by exp(−γ) there; and a bound on that. */
  readonly value: number;
  readonly size: number;
  /** The error of `value`. */
  readonly doubt: number;
}

/** Which kinks the integral follows, and the sum of the rest. */
export interface KinkPlan {
  /** The centre of each ripple's fade, by the wavenumber of its break. */
  readonly fades: Map<number, number>;
  /** The Fresnel phase up to which no window may act. */
  readonly flat: number;
  readonly value: number;
  readonly error: number;
}

/** Follows only those kinks whose closed form would be wrong by more than `allowance`. */
export function planKinks(medium: Medium, minor: number, major: number, allowance: number): KinkPlan {
  const plan = { fades: new Map<number, number>(), flat: 0, value: 0, error: 0 };
  for (const ripple of medium.table.ripples) {
    let fade = PLAIN_FADE;
    while (fade < LATEST_FADE && meanSquare(medium, ripple, minor, fade) > allowance / 3)
      fade = Math.ceil(1.4 * fade);
    let resolved = 0;
    for (const side of [1, -1]) {
      const { phase, value, size, doubt } = kink(medium, ripple, minor, major, side);
      const width = 3 * Math.sqrt(phase);
      const isFadedOut = 2 * (phase - width) > fade + FADE_HALF;
      const error = isFadedOut ? doubt : 2 * size;
      if (phase <= resolved) continue;
      if (phase + width < FREE_RADIANS / 2 || (error > allowance && phase < MAX_RESOLVED)) {
        resolved = phase;
        fade = Math.max(fade, Math.ceil(2 * (phase + width) + FADE_HALF));
        plan.flat = Math.max(plan.flat, phase + width - FREE_RADIANS);
      } else {
        plan.value += isFadedOut ? value : 0;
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

/** For the minor axis (`side` 1) or the major (−1): an end point of −∫ P cos(χ²/m) χ dχ/π, averaged over direction. */
function kink({ table, U }: Medium, ripple: Ripple, minor: number, major: number, side: number): Kink {
  const m = side > 0 ? minor : major;
  const { mu, below, above } = ripple;
  const phase = (mu * mu) / m;
  // The sum over n of (p/2)ₙ/(i·phase)ⁿ⁺¹, from either side.
  const terms = [0, 0, 0, 0];
  for (const [sign, { density, tail }] of [[1, below] as const, [-1, above] as const]) {
    for (let n = 0, term = (sign * density) / phase; n < 4; term *= (1 + tail.alpha / 2 + n++) / phase)
      terms[n] += term;
  }
  const [re, im] = [terms[3] - terms[1], terms[2] - terms[0]];
  const spread = (mu * mu * (1 / minor - 1 / major)) / 2;
  const [u, v] = [besselJ0(spread) / 2, (side * besselJ1(spread)) / 2];
  const mean = phase - side * spread;

  const b = mu / m;
  const gamma = U * table.gamma(b, b, 0, 2 * b, 1);
  const scale = (U * mu * mu * Math.exp(-gamma)) / (2 * Math.PI);
  const size = scale * Math.hypot(re, im) * Math.hypot(u, v);
  // γ is not quite constant over the Fresnel zone that makes the kink.
  const zone = Math.min(b, 2 / Math.sqrt(m));
  const local = U * table.gamma(zone, b, b - zone, b + zone, 1);
  return {
    phase,
    value: -scale * ((re * u - im * v) * Math.cos(mean) - (re * v + im * u) * Math.sin(mean)),
    size,
    doubt: size * (local + (gamma * (1 + gamma) + (spread > 0 ? 2 : 0)) / phase + (5 / phase) ** 3),
  };
}
