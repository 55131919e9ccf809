import { complex, multiply, rotate } from '@screen/numerics/internal';
import { TAPER_REACH } from '@screen/structure/internal';
import { removedShare } from '../../../ringing/taper';
import { gammaOf, TERMS_OF_GAMMA } from '../integrand';
import { type Plan, type PlannedTaper, type Remedy, SERIES_FROM } from './plan';

// The numbers in this file are empirical. `npm run validate -- accuracy` checks the errors that they give.
/** Below this μ₀r a ringing is no wave yet, but a part of the weight exp(−γ) of a first-order resonance. */
const LEAST_PHASE = 8;
/** A beat this slow is still there at the place where it resonates. */
const SLOW_BEAT = 2.5;
/** Stationary phase holds from this ημ on. */
const ASYMPTOTIC = 100;

/** One of the two exponentials of a ringing in one term of γ, as exp(−i·wavenumber·lag). */
type Wave = (typeof TERMS_OF_GAMMA)[number] & { readonly taper: PlannedTaper; readonly wavenumber: number };

/** exp(−γ) holds products of ringings, which resonate too. Those of two are added or bounded, those of three bounded. */
export const productResonances: Remedy = {
  delay(plan) {
    for (const { error, keptBy } of findResonances(plan)) {
      const isAllowed = keptBy.every(({ taper, centre }) => centre <= Math.max(taper.centre, taper.latest));
      if (error > plan.negligible && isAllowed)
        for (const { taper, centre } of keptBy) taper.centre = Math.max(taper.centre, centre);
    }
  },
  corrections: (plan) =>
    findResonances(plan).map(({ value, error, keptBy }) => {
      const causes = keptBy.filter(({ taper, centre }) => centre > taper.centre).map(({ taper }) => taper);
      return { value, error, causes };
    }),
};

/** Each is `keptBy` the tapers of its waves, if they come at the given centres or later. */
function findResonances(plan: Plan) {
  const { tapers } = plan;
  // No lag of such a place is above six times the greatest wavenumber.
  const longest = 6 * Math.max(...tapers.map(({ ringing }) => ringing.mu));
  const wavy = tapers.filter(({ ringing }) => ringing.mu * longest > LEAST_PHASE);
  const waves = wavy.flatMap((taper) =>
    TERMS_OF_GAMMA.flatMap(({ byEta, byMu, weight }) =>
      [1, -1].map((sign) => ({ byEta, byMu, weight, taper, wavenumber: sign * taper.ringing.mu })),
    ),
  );
  const found = wavy
    .filter(({ ringing }) => 6 * ringing.mu ** 2 > LEAST_PHASE)
    .map((taper) => thirdOrder(plan, taper));
  for (let i = 0; i < waves.length; i++) {
    for (let j = i; j < waves.length; j++) {
      const mu = waves[i].wavenumber * waves[i].byEta + waves[j].wavenumber * waves[j].byEta;
      const eta = waves[i].wavenumber * waves[i].byMu + waves[j].wavenumber * waves[j].byMu;
      // Beats at the origin, and at an axis, where the terms of γ cancel, are parts of the mean square.
      const fast = Math.max(waves[i].taper.ringing.mu, waves[j].taper.ringing.mu);
      if (fast * Math.min(eta, mu) < LEAST_PHASE || Math.max(eta, mu) < SLOW_BEAT) continue;
      const resonance = secondOrder(plan, waves[i], waves[j], eta, mu);
      if (resonance) found.push(resonance);
    }
  }
  return found;
}

/**
 * The product of two waves goes as exp(−i(aη + bμ)), which is stationary against exp(iημ) at η = b, μ = a,
 * and adds 4 exp(−γ − iab) times its amplitude to S4².
 */
function secondOrder({ table, screen: { U } }: Plan, first: Wave, second: Wave, eta: number, mu: number) {
  const smaller = Math.min(eta, mu);
  const slow = smaller * Math.min(first.taper.ringing.mu, second.taper.ringing.mu);
  const [a, b] = [first, second].map(({ byEta, byMu, weight, taper, wavenumber }) => {
    const lag = byEta * eta + byMu * mu;
    const { re, im } = envelopeOrMore(taper, Math.abs(lag));
    const factor = (U * weight) / 2;
    const amplitude = complex(factor * re, -Math.sign(wavenumber * lag) * factor * im);
    return Object.assign(reachOf(taper, Math.abs(lag)), { amplitude });
  });
  if (Math.min(a.phase, b.phase) < LEAST_PHASE) return undefined;

  const [middle, gap] = [(eta + mu) / 2, Math.abs(mu - eta)];
  // On the diagonal γ has a cusp, which is far narrower than the place.
  const [near, far] = [0.3, Math.min(3, middle)].map((y) =>
    gap > 3 ? gammaOf(table, U, smaller, smaller + gap) : gammaOf(table, U, middle - y / 2, middle + y / 2),
  );
  const gamma = (near + far) / 2;
  const { re, im } = rotate(multiply(a.amplitude, b.amplitude), -eta * mu);
  const count = first === second ? 2 : 4;
  // The relative error: the next order of stationary phase, and the change of γ across the place.
  const relativeError = 30 / (eta * mu) + (2 * gamma) / Math.sqrt(eta * mu) + Math.abs(near - far);
  // A slow ringing's three places near an axis cancel as a second difference does.
  const uncancelled = Math.min(1, slow * slow);
  const isKnown =
    uncancelled === 1 && eta * mu > ASYMPTOTIC && Math.min(a.least, b.least) > 0.999 && relativeError < 1;
  const removed = a.most + b.most - a.most * b.most;
  // A term that is not known is bounded. Beside its cusp, γ may be only two thirds as large.
  const share = isKnown
    ? relativeError * Math.exp(-gamma)
    : 1.5 * removed * uncancelled * Math.exp((-2 / 3) * gamma);
  return {
    value: isKnown ? count * re * Math.exp(-gamma) : 0,
    error: count * Math.hypot(re, im) * share,
    keptBy: [a, b],
  };
}

/** The places beyond those of second order lie at η + μ = 5μ₀ and 6μ₀. The others are within the second's error. */
function thirdOrder({ table, screen: { U } }: Plan, taper: PlannedTaper) {
  const { mu } = taper.ringing;
  const { re, im } = envelopeOrMore(taper, 5 * mu);
  const reach = reachOf(taper, 6 * mu);
  const amplitude = U * Math.hypot(re, im) * Math.exp((-2 / 9) * gammaOf(table, U, 2 * mu, 3 * mu));
  return { value: 0, error: 2.5 * amplitude ** 3 * reach.most, keptBy: [reach] };
}

/** The least and the most that a taper removes over the width of a stationary place. */
function reachOf(taper: PlannedTaper, lag: number) {
  const phase = taper.ringing.mu * lag;
  const width = 4 * Math.sqrt(phase);
  return {
    taper,
    phase,
    least: removedShare(taper.centre, phase - width),
    most: removedShare(taper.centre, phase + width),
    centre: phase + width + TAPER_REACH / 2,
  };
}

/** At short lags, where its series fails, the envelope is continued as that of a kink, which grows fastest. */
function envelopeOrMore({ ringing }: PlannedTaper, lag: number) {
  const from = Math.max(lag, SERIES_FROM / ringing.mu);
  const { re, im } = ringing.envelope(from);
  const growth = (from / lag) ** 2;
  return complex(growth * re, growth * im);
}
