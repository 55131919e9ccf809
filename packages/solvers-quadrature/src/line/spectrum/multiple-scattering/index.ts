import type { Estimate, SolveContext } from '@screen/core';
import type { Screen } from '@screen/structure';
import { fresnelPhase } from '../../../fresnel-phase';
import { fromLogarithm } from '../../../from-logarithm';
import { invert } from './inversion';
import { longestJump } from './largest-scattering';
import { type JumpRate, jumpRate } from './rate';
import { Walks } from './series';

/** Nothing below exp(VANISHING) is a double, whatever factor stands before it here. */
const VANISHING = -800;
/** A tilt below this leaves no steps between the multiples of the longest jump, and nor do this many jumps. */
const GENTLE_TILT = 4;
const MANY_JUMPS = 32;
/** How many short jumps it takes to make up for a long one. Halves keep the target off their multiples. */
const SHORT_JUMPS = [2.5, 4.5, 8.5, 16.5];
/** The density of the walks that are left out is below their probability times this, over their longest jump. */
const PEAKEDNESS = 100;
/** The share of the tilted walks' weight that may be left out. */
const LEFT_OUT = 1e-14;
/** No window is wide enough to resolve the jump in I at an inner scale from closer than this. */
const BESIDE_EDGE = 2e-3;
/** The share of the tolerance that the polynomials for w may miss. A walk has that error for each of its jumps. */
const PRECISION = 3e-4;
const FINEST_PRECISION = 3e-13;

const UNKNOWN: Estimate = { value: 0, error: Infinity };

/**
 * I(μ) where it is too faint for the real axis. exp(−γ) is the characteristic function
 * of a sum of random jumps χ that come at the rate w = P(χ)(1 − cos μχ)/π, and I is 2π times the density of that
 * sum at μ. So what cancels can be left out: the walks that cannot get as far. `guess` is a rough I, or a bound.
 */
export function jumpSpectrum(
  screen: Screen,
  mu: number,
  guess: number,
  negligible: number,
  { tolerance, budget }: SolveContext,
): Estimate | undefined {
  const cut = longestJump(screen, mu, Math.max(negligible, tolerance * guess) / 16, tolerance / 16);
  if (!cut || Math.abs(mu / cut.limit - 1) < BESIDE_EDGE) return undefined;

  const before = budget.spent;
  const precision = Math.max(FINEST_PRECISION, PRECISION * tolerance);
  const reaching = (limit: number, absolute: number, fadingRate = 0): Estimate => {
    const rate = jumpRate(screen, mu, limit, precision);
    if (!rate) return UNKNOWN;
    const walks = chooseWalks(rate, mu / limit);
    const faded = fadingRate * Math.exp(walks.tilt);
    if (walks.logWeight < VANISHING && faded < 1) return { value: 0, error: 0 };
    // Within the bulk of the walks, there is nothing faint to find.
    if (walks.logWeight > 0 || faded > tolerance) return UNKNOWN;
    const logUnit = walks.logWeight - Math.log(limit);
    const allowed = (sum: number) => Math.max(Math.exp(Math.log(absolute) - logUnit), tolerance * sum) / 4;
    const tilted = invert(walks, rate, fresnelPhase(mu), allowed, budget);
    const drift = Math.abs(tilted.value) * (faded + precision * (1 - walks.logWeight));
    // A density is positive, so a negative sum is noise of at least its own size.
    const doubt = Math.max(tilted.error + drift, -2 * tilted.value);
    const { value, error } = fromLogarithm(logUnit, Math.max(0, tilted.value), doubt);
    if (walks.fewest === 0) return { value, error };
    const leftOut = (PEAKEDNESS / (walks.split * limit)) * Math.exp(walks.logShortfall());
    const slack = Math.max(absolute, tolerance * value) / 4;
    if (leftOut <= slack / 16 || walks.fewest > 1) return { value, error: error + leftOut };
    const rest = reaching(walks.split * limit, slack);
    const share = Math.exp(-walks.longRate);
    return { value: value + share * rest.value, error: error + share * rest.error };
  };

  const { value, error } = reaching(cut.limit, negligible, cut.fadingRate);
  return {
    value: cut.share * value,
    error: cut.share * error + cut.doubt * value + cut.error,
    evaluations: budget.spent - before,
  };
}

/**
 * In weak scatter I falls by a step at each multiple of the longest jump, and no tilt lifts the foot of a step
 * above its top. So the walks with too few long jumps are left out. Below the first step they are added apart.
 */
function chooseWalks(rate: JumpRate, target: number): Walks {
  if (target <= 1) return new Walks(rate, target, 1, target / SHORT_JUMPS[0]);
  const all = new Walks(rate, target);
  if (all.tilt < GENTLE_TILT || target > MANY_JUMPS || all.logWeight < VANISHING) return all;
  const most = Math.ceil(target);
  for (let fewest = most; fewest >= Math.max(2, most - 1); fewest--) {
    for (const count of SHORT_JUMPS) {
      const gap = target - fewest + 1;
      if (gap < BESIDE_EDGE) break;
      const split = gap / count;
      const walks = new Walks(rate, target, fewest, split);
      if (walks.logShortfall() - walks.logWeight < Math.log((LEFT_OUT * split) / PEAKEDNESS)) return walks;
    }
  }
  return all;
}
