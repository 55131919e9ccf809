import type { Taper } from '../../../ringing/taper';
import { doubleIntegral } from '../double-integral';
import { gammaOf } from '../integrand';
import { areNeighbours, meanSquareIntegrand } from './mean-square-integrand';
import { earliestTaper, type Plan, type PlannedTaper, type Remedy } from './plan';

// Empirical. `npm run validate -- accuracy` checks the last; the others set only the cost.
/** Up to this centre, a later taper is cheaper than the integral of the mean square. */
const QUICK_TAPER = 165;
/** Beyond this centre, that integral costs too much. */
const LATEST_AVERAGED = 500;
/** The integral is of second order in the ringing. What it leaves out is below `bound` × this / (the taper's centre). */
const HIGHER_ORDERS = 0.1;

/** Ringing δ in γ raises the mean of exp(−γ) by ⟨δ²⟩/2. That is made negligible by a later taper, or integrated. */
export const meanSquare: Remedy = {
  delay(plan) {
    const { tapers, negligible } = plan;
    const large = tapers.filter((taper) => bound(plan, taper) > negligible);
    const early = tapers.filter(({ centre }) => centre <= LATEST_AVERAGED);
    const staysLarge = ({ ringing, centre, latest }: PlannedTaper) =>
      bound(plan, { ringing, centre: Math.max(centre, Math.min(QUICK_TAPER, latest)) }) > negligible;
    const averaged = new Set(early.filter((taper) => large.includes(taper) && staysLarge(taper)));
    for (const taper of averaged)
      for (const other of early) if (areNeighbours(taper, other)) averaged.add(other);
    for (const taper of tapers) taper.isAveraged = averaged.has(taper);
    for (const taper of large) {
      const latest = Math.min(taper.latest, taper.isAveraged ? LATEST_AVERAGED : Infinity);
      while (taper.centre < latest && unknownPart(plan, taper, taper) > negligible)
        taper.centre = Math.min(latest, 1.5 * taper.centre);
    }
  },

  corrections: (plan) =>
    plan.tapers.flatMap((taper) =>
      plan.tapers
        .filter((other) => areNeighbours(taper, other))
        .map((other) => ({ value: 0, error: unknownPart(plan, taper, other), causes: [taper] })),
    ),

  finish({ screen, tapers, negligible, context: { tolerance, budget } }) {
    const averaged = tapers.filter(({ isAveraged }) => isAveraged);
    if (averaged.length === 0) return undefined;
    // The other ringings matter little here, and cost less the sooner they are gone.
    const centre = earliestTaper(tolerance);
    const whileAveraging = tapers.map((taper) => (taper.isAveraged ? taper : { ...taper, centre }));
    return doubleIntegral(meanSquareIntegrand(screen, whileAveraging, averaged), () => negligible, budget);
  },
};

/** What is unknown of the mean product of two ringings, which add up by their amplitudes. */
function unknownPart(plan: Plan, first: PlannedTaper, second: PlannedTaper): number {
  const isAveraged = first.isAveraged && second.isAveraged;
  const unknown = (taper: Taper) => bound(plan, taper) * (isAveraged ? HIGHER_ORDERS / taper.centre : 1);
  return first === second ? unknown(first) : Math.sqrt(unknown(first)) * Math.sqrt(unknown(second));
}

/**
 * A rough bound on ∫∫ ⟨δ²⟩ exp(−γ) cos ημ dη dμ over the lags that one taper removes. The ringing's height A falls fast
 * with the lag, so this is A² at the taper, times that lag as the range of μ, times a sum over octaves of η.
 */
function bound({ table, screen: { U } }: Plan, { ringing, centre }: Taper): number {
  const lag = centre / ringing.mu;
  const gamma = (other: number) => gammaOf(table, U, Math.min(lag, other), Math.max(lag, other));
  // Where μ = lag, δ = A (1 − cos μ₀η), whose square averages 1.5 A² at large η. Beyond ημ ≈ 2, cos ημ cancels all but
  // what the fall of exp(−γ) leaves. The sum ends where γ is small, since the terms then fall as η⁵.
  let sum = 0;
  for (let eta = Math.min(8 / lag, lag), steps = 0; steps < 40; eta /= 2, steps++) {
    const here = gamma(eta);
    const versine = Math.min(1.5, (ringing.mu * eta) ** 2 / 2);
    const isInPhase = eta * lag < 2.1;
    sum += eta * versine ** 2 * Math.exp(-here) * (isInPhase ? 1 : Math.min(1, here) ** 2 / 4);
    if (isInPhase && here < 0.1) break;
  }
  // If the taper lies within the Fresnel scale, the ringing of D(μ − η) counts too, along μ − η = lag; and that of D(η)
  // along η = lag, as far as exp(−γ) changes while cos ημ makes its first turn.
  for (let eta = 2; eta > lag; eta /= 2) sum += (eta / 4) * Math.exp(-gammaOf(table, U, eta, eta + lag));
  if (lag < 1) sum += Math.abs(Math.exp(-gamma(0.5 / lag)) - Math.exp(-gamma(2 / lag))) / lag;
  const { re, im } = ringing.envelope(lag);
  return (U * U * (re * re + im * im) * lag * sum) / 2;
}
