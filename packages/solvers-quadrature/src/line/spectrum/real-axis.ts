// I(μ) = what is subtracted, in closed form + the rest around η = 0 + Re[exp(iμ²) · the rest around η = μ].
// The constants of the error are empirical. One that is too small shows as a value that is further than its error
// from the power law's contour route (in the tests), or from a tighter solve (`npm run validate -- accuracy`).
import type { Estimate } from '@screen/core';
import { type Piece, refine } from '@screen/quadrature/internal';
import { fresnelPhase } from '../../fresnel-phase';
import { deferred } from '../../pieces';
import { FRESNEL_SPLIT, type SplitSpectrum } from '../../route';
import { ANALYTIC_AND_FIRST_ORDER, ANALYTIC_FACTOR, FIRST_ORDER, NOTHING } from '../kernels';
import { branchPieces } from './branch-integral';
import { OPAQUE, type Subtraction, subtractionFor } from './faint-tail';
import type { Task } from './task';

/** How much a relative error in D may be magnified in I. */
const SENSITIVITY = 100;
/** The rounding of γ, a second difference, as a share of the pieces that cancel in I. A subtraction magnifies it. */
const NOISE = {
  [NOTHING]: 3e-13,
  [FIRST_ORDER]: 1e-11,
  [ANALYTIC_FACTOR]: 3e-12,
  [ANALYTIC_AND_FIRST_ORDER]: 3e-12,
};
const MAX_PIECES = 400;

export function realAxisValue(task: Task): Estimate {
  const phase = fresnelPhase(task.mu);
  const subtraction = subtractionFor(task);
  const { origin, fresnel, closed } = subtraction;
  const near = branchPieces(task, 0, origin, 0);
  const far = fresnelPieces(task, subtraction, phase);
  const { value, error: sumError } = total(task, closed.value + subtraction.oscillation * Math.cos(phase), [
    ...near,
    ...far,
  ]);

  // A cusp that stands alone, with nothing subtracted, has no more rounding than its γ, however small that is.
  const share = task.isApart && fresnel.subtracted === NOTHING ? Math.min(1, task.atCusp) : 1;
  const rounding = rounded(near, NOISE[origin.subtracted]) + rounded(far, NOISE[fresnel.subtracted] * share);
  const error =
    sumError + rounding + closed.error + fixedError(task, Math.abs(value), Math.abs(closed.value));
  const { evaluations } = task;
  // Lags overflow at wavenumbers far outside the stated domain.
  if (!Number.isFinite(value + error)) return { value: 0, error: Infinity, evaluations };
  // A spectrum is positive, so a negative sum is noise of at least its own size.
  return { value: Math.max(0, value), error: Math.max(error, -2 * value), evaluations };
}

/** The same with the cusp at η = μ summed apart, for a task that `isApart`. */
export function realAxisSplit(task: Task): SplitSpectrum {
  const subtraction = subtractionFor(task);
  const { origin, closed, oscillation } = subtraction;
  const near = branchPieces(task, 0, origin, 0);
  const smooth = total(task, closed.value, near);
  const far = refine(fresnelPieces(task, subtraction, 0), () => task.allowed / 2, MAX_PIECES);
  const sumError = smooth.error + rounded(near, NOISE[origin.subtracted]) + far.error;
  const error = sumError + closed.error + fixedError(task, Math.abs(smooth.value), 0);
  return { smooth: smooth.value, re: oscillation + far.re, im: far.im, error, evaluations: task.evaluations };
}

/** Both sides of η = μ. Beyond η = μ/2, γ is at least a third of γ(μ, μ): in strong scatter nothing comes from there. */
function fresnelPieces(task: Task, { fresnel }: Subtraction, phase: number): Piece[] {
  const pieces = () => [...branchPieces(task, 1, fresnel, phase), ...branchPieces(task, -1, fresnel, phase)];
  const least = task.atCusp / 3;
  return least < OPAQUE ? pieces() : [deferred((100 / task.mu) * Math.exp(-least), pieces)];
}

/** What is `known` plus the real part of the pieces, to half the tolerance. */
function total(task: Task, known: number, pieces: Piece[]): Estimate {
  const allowed = ({ re }: { re: number }) => {
    task.allowed = Math.max(task.negligible, task.context.tolerance * Math.abs(known + re)) / 2;
    return task.allowed;
  };
  const { re, error } = refine(pieces, allowed, MAX_PIECES);
  return { value: known + re, error };
}

function rounded(pieces: readonly Piece[], noise: number): number {
  return noise * pieces.reduce((sum, { re }) => sum + Math.abs(re), 0);
}

/** The error that no refinement removes: that of the table, of its lower end, and of rounding. */
function fixedError(task: Task, size: number, closed: number): number {
  const { mu, screen, table } = task;
  let rounding = 4 * closed;
  for (const ringing of table.ringings) {
    // Near resonance, the ringing of a discontinuity of P adds up as a logarithm, and with it the rounding of its phase.
    const logarithm = Math.min(40, -Math.log(Math.abs(ringing.mu - mu) * mu));
    if (logarithm <= 0 || mu < FRESNEL_SPLIT) continue;
    const discontinuity = Math.abs(screen.U * ringing.series[0]) / mu;
    rounding += 4 * logarithm * mu * mu * discontinuity * Math.exp(-task.atCusp / 3);
  }
  // Below its shortest lag the table continues D as a power, which a wavelength that short would resolve.
  const beyondTable = table.low.alpha > 2 ? Math.min(1, (mu * table.low.edge) ** 3) : 0;
  return (
    size * SENSITIVITY * table.error +
    Math.min(size, 4 * task.density(mu)) * beyondTable +
    Number.EPSILON * rounding
  );
}
