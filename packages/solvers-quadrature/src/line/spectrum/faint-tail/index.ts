// In a far tail I is up to 1e40 times smaller than its integrand. So what has a known transform is subtracted from
// exp(−γ), and little is left to cancel. Every choice gives the same integral. The thresholds between them are
// empirical, and a poor one shows as a value that misses its tolerance.
import type { Estimate } from '@screen/core';
import { fresnelPhase } from '../../../fresnel-phase';
import {
  ANALYTIC_AND_FIRST_ORDER,
  ANALYTIC_FACTOR,
  FIRST_ORDER,
  NOTHING,
  type Subtracted,
} from '../../kernels';
import { tailFrom } from '../ringing/plan';
import type { Task } from '../task';
import { GaussianCore } from './gaussian-core';

/** Beyond this γ, exp(−γ) is below the rounding of the other cusp. */
export const OPAQUE = 30;
/** Below this μP(μ), I is too small beside exp(−γ) to be found without subtracting anything. */
const FAINT = 1e-3;
/** A Gaussian core is subtracted from the first depth on. From the second, it is too wide to smooth P. */
const DEPTH = { subtracted: 12, flat: 1e6 };
/** With nothing subtracted, μI is no better than this. */
const REAL_AXIS_NOISE = 1e-15;
const BARE: Subtracted = { subtracted: NOTHING, reference: 0, damping: 0 };

/** What is taken out at η = 0 and at η = μ. Its transform is closed + oscillation·cos μ². */
export interface Subtraction {
  readonly origin: Subtracted;
  readonly fresnel: Subtracted;
  readonly closed: Estimate;
  readonly oscillation: number;
}

export function subtractionFor(task: Task): Subtraction {
  return task.isApart ? analyticFactors(task) : firstOrder(task);
}

/** The first order in γ along the whole axis, whose transform is the weak-scatter spectrum 4 P sin²(μ²/2), damped. */
function firstOrder(task: Task): Subtraction {
  const { mu, plan } = task;
  const reference = task.gammaAt(1, Math.max(0, 1 / mu - mu));
  const damping = Math.exp(-reference);
  // The first order grows with γ where exp(−γ) itself has died, and would then only add noise.
  const helps = reference < OPAQUE && damping * task.gammaAt(1, tailFrom(plan, mu) / mu) < 10;
  const both: Subtracted = { subtracted: helps ? FIRST_ORDER : NOTHING, reference, damping: 0 };
  const value = helps ? damping * (4 * task.density(mu) * Math.sin(fresnelPhase(mu) / 2) ** 2) : 0;
  return { origin: both, fresnel: both, closed: { value, error: 0 }, oscillation: 0 };
}

/** At each cusp, the factor of exp(−γ) that is analytic there; and the first order in the cusp, where it is known. */
function analyticFactors(task: Task): Subtraction {
  const { mu, plan, context } = task;
  const P = task.density(mu);
  const none = { origin: BARE, fresnel: BARE, closed: { value: 0, error: 0 }, oscillation: 0 };
  if (!(P * mu < FAINT && task.gammaAt(0, 1 / mu) < 1)) return none;

  const core = new GaussianCore(task);
  const { depth } = core;
  // Where the analytic factor is nearly constant up to the Abel tail, so is that at the other cusp.
  const isLevel = Math.abs(depth) > tailFrom(plan, mu) ** 2 / 2;
  if (!isLevel && !(depth > DEPTH.subtracted)) return none;
  const reference = isLevel ? task.atCusp : 0;
  const fresnel: Subtracted = isLevel
    ? { subtracted: ANALYTIC_AND_FIRST_ORDER, reference, damping: 0 }
    : BARE;
  const oscillation = isLevel ? -2 * P * Math.exp(-reference) : 0;

  const negligible = (context.tolerance * P * mu) / 8;
  const gaussian = core.transform(negligible / 8);
  const allowed = Math.max(REAL_AXIS_NOISE, negligible + (context.tolerance * gaussian.value) / 8);
  if (!(Number.isFinite(gaussian.error) && gaussian.error <= allowed))
    return { ...none, fresnel, oscillation };

  const smoothed = depth > 0 && depth < DEPTH.flat ? core.smoothedDensity() : undefined;
  const density = smoothed ?? (isLevel ? P : undefined);
  const subtracted = density === undefined ? ANALYTIC_FACTOR : ANALYTIC_AND_FIRST_ORDER;
  const origin: Subtracted = {
    subtracted,
    reference: 0,
    damping: smoothed === undefined ? 0 : 1 / (4 * depth),
  };
  const closed = { value: gaussian.value / mu + 2 * (density ?? 0), error: gaussian.error / mu };
  return { origin, fresnel, closed, oscillation };
}
