// How well the intensity on each carrier follows that on the first. Two carriers are solved exactly only on a line, so
// the projected line answers for the plane, with an error for that step. Manual: method-two-carriers.md.
import { type Answer, type Estimate, InputError, type Problem } from '@screen/core';
import { needsOuterScale } from '@screen/core/internal';
import type { Channel, Link, ScannedScreen } from './link';
import { problemOf } from './problem';

/** Finer than the step from the plane to the line. */
const TOLERANCE = 2e-3;
/**
 * That step changes a correlation by at most `long` over the projected axial ratio, and by `round` at most. From
 * 1 − `close` on it falls as √(1 − correlation). Empirical: `npm run validate -- two-carriers links` holds it against
 * simulation of the plane.
 */
const STEP = { round: 0.08, long: 0.12, close: 0.1 };
/** A weak limit with a larger error than this says nothing of use. */
const USELESS = 0.2;

type SolveWith = (problem: Problem, options: { tolerance: number; solver?: string }) => Answer[];

export interface CorrelationRequest {
  /** Of the screen to solve. */
  readonly dim: 1 | 2;
  readonly tolerance?: number;
  /** A solver to ask first, such as one that simulates. */
  readonly solver?: string;
}

export interface CarrierCorrelations {
  /** One for each carrier, or undefined where there is none. */
  readonly estimates: readonly (Estimate | undefined)[];
  /** Why there is none, and what to do. */
  readonly missing?: string;
}

export function carrierCorrelations(
  link: Link,
  request: CorrelationRequest,
  solve: SolveWith,
): CarrierCorrelations {
  const { channels, medium } = link;
  const [first] = channels;
  const problem = (scanned: ScannedScreen, { frequency }: Channel): Problem => ({
    ...problemOf(scanned),
    quantity: 'correlation',
    at: [0],
    frequencyRatio: frequency / first.frequency,
    medium,
  });
  const own = request.dim === 1 ? first.oneDimensional : first.twoDimensional;
  const { screen, layers = [] } = problemOf(own);
  const none = channels.map(() => undefined);
  if (screen.U === 0) return { estimates: none };
  if ([{ screen }, ...layers].some((layer) => needsOuterScale(layer.screen, medium))) {
    const missing = 'the correlation between carriers is left empty: from index1d = 3 on it needs outerScale';
    return { estimates: none, missing };
  }

  const tolerance = request.tolerance ?? TOLERANCE;
  const byName = (channel: Channel, solver: string | undefined) =>
    solver === undefined ? undefined : ifTaken(() => solve(problem(own, channel), { tolerance, solver })[0]);

  function unasked(channel: Channel): Estimate | undefined {
    const isRound = request.dim === 2 && !screen.form;
    const weak = isRound || layers.length > 0 ? byName(channel, 'weak') : undefined;
    if (layers.length > 0) return weak && weak.error < USELESS ? weak : undefined;
    if (weak?.converged) return weak;
    const [line] = solve(problem(first.oneDimensional, channel), { tolerance });
    const error = line.error + (request.dim === 2 ? stepError(link, line.value) : 0);
    return weak && weak.error < error ? weak : { value: line.value, error };
  }

  const estimates = channels.map((channel) =>
    channel.frequency === first.frequency
      ? { value: 1, error: 0 }
      : (byName(channel, request.solver) ?? unasked(channel)),
  );
  if (estimates.every(Boolean)) return { estimates };
  return {
    estimates,
    missing: 'the correlation between carriers is left empty: behind these layers it needs the solver fft',
  };
}

function stepError({ projectedAxialRatio, channels }: Link, correlation: number): number {
  const closeness = Math.min(1, Math.sqrt(Math.abs(1 - correlation) / STEP.close));
  // A line has a slit in place of a disc, however long the irregularities are.
  const { aperture = 0 } = channels[0].oneDimensional;
  return closeness * Math.min(STEP.round, STEP.long / projectedAxialRatio + STEP.round * aperture ** 2);
}

/** Undefined if the solver that was named does not take the problem. */
function ifTaken(solve: () => Answer): Answer | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof InputError && error.parameter === 'solver') return undefined;
    throw error;
  }
}
