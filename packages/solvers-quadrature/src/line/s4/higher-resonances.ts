import { FADE_REACH, type StructureTable } from '@screen/structure/internal';
import { complex, multiply } from '../../complex';
import { envelope, rotate } from '../envelope';
import { type Fade, fadedShare, type Loss, SERIES_FROM } from './fading';
import { gammaOf } from './integrand';

/** The terms of γ: how the lag of each depends on η and μ, and its weight. */
const TERMS_OF_GAMMA = [
  { byEta: 1, byMu: 0, weight: 1 },
  { byEta: 0, byMu: 1, weight: 1 },
  { byEta: 1, byMu: 1, weight: -0.5 },
  { byEta: -1, byMu: 1, weight: -0.5 },
];
/** Below this μ₀r a ripple is no wave yet, but a part of the weight exp(−γ) of a first-order resonance. */
const LEAST_PHASE = 8;
/** A beat this slow is still there at the place where it resonates. */
const SLOW_BEAT = 2.5;
/** Stationary phase holds from this ημ on. */
const ASYMPTOTIC = 100;

export interface HigherResonance extends Loss {
  /** The fades of its waves, and the centre from which on each would keep its wave here. */
  readonly keptBy: readonly { fade: Fade; centre: number }[];
}

/** One of the two exponentials of a ripple in one term of γ, as exp(−i·wavenumber·lag). */
type Wave = (typeof TERMS_OF_GAMMA)[number] & { readonly fade: Fade; readonly wavenumber: number };

/** The resonances of second order that the fades remove, and bounds on those of third. */
export function higherResonances(
  table: StructureTable,
  U: number,
  fades: readonly Fade[],
): HigherResonance[] {
  // No lag of such a place is above six times the greatest wavenumber.
  const longest = 6 * Math.max(...fades.map(({ ripple }) => ripple.mu));
  const wavy = fades.filter(({ ripple }) => ripple.mu * longest > LEAST_PHASE);
  const waves = wavy.flatMap((fade) =>
    TERMS_OF_GAMMA.flatMap(({ byEta, byMu, weight }) =>
      [1, -1].map((sign) => ({ byEta, byMu, weight, fade, wavenumber: sign * fade.ripple.mu })),
    ),
  );
  const found = wavy
    .filter(({ ripple }) => 6 * ripple.mu ** 2 > LEAST_PHASE)
    .map((fade) => thirdOrder(table, U, fade));
  waves.forEach((first, i) => {
    for (let j = i; j < waves.length; j++) {
      const resonance = secondOrder(table, U, first, waves[j]);
      if (resonance) found.push(resonance);
    }
  });
  return found;
}

/**
 * The product of two waves goes as exp(−i(aη + bμ)), which is stationary against exp(iημ) at η = b, μ = a,
 * and adds 4 exp(−γ − iab) times its amplitude to S4².
 */
function secondOrder(
  table: StructureTable,
  U: number,
  first: Wave,
  second: Wave,
): HigherResonance | undefined {
  const mu = first.wavenumber * first.byEta + second.wavenumber * second.byEta;
  const eta = first.wavenumber * first.byMu + second.wavenumber * second.byMu;
  // Beats at the origin, and at an axis, where the terms of γ cancel, are parts of the mean square.
  const smaller = Math.min(eta, mu);
  const [slow, fast] = [Math.min, Math.max].map(
    (pick) => smaller * pick(first.fade.ripple.mu, second.fade.ripple.mu),
  );
  if (fast < LEAST_PHASE || Math.max(eta, mu) < SLOW_BEAT) return undefined;
  const [a, b] = [first, second].map(({ byEta, byMu, weight, fade, wavenumber }) => {
    const lag = byEta * eta + byMu * mu;
    const { re, im } = envelopeOrMore(fade, Math.abs(lag));
    const factor = (U * weight) / 2;
    const amplitude = complex(factor * re, -Math.sign(wavenumber * lag) * factor * im);
    return Object.assign(reachOf(fade, Math.abs(lag)), { amplitude });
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
  const doubt = 30 / (eta * mu) + (2 * gamma) / Math.sqrt(eta * mu) + Math.abs(near - far);
  // A slow ripple's three places near an axis cancel as a second difference does.
  const uncancelled = Math.min(1, slow * slow);
  const isKnown =
    uncancelled === 1 && eta * mu > ASYMPTOTIC && Math.min(a.least, b.least) > 0.999 && doubt < 1;
  const removed = a.most + b.most - a.most * b.most;
  const share = isKnown ? doubt * Math.exp(-gamma) : 1.5 * removed * uncancelled * Math.exp((-2 / 3) * gamma);
  return {
    term: isKnown ? count * re * Math.exp(-gamma) : 0,
    error: count * Math.hypot(re, im) * share,
    keptBy: [a, b],
  };
}

/** The places beyond those of second order lie at η + μ = 5μ₀ and 6μ₀. The others are within its doubt. */
function thirdOrder(table: StructureTable, U: number, fade: Fade): HigherResonance {
  const { mu } = fade.ripple;
  const { re, im } = envelopeOrMore(fade, 5 * mu);
  const reach = reachOf(fade, 6 * mu);
  const amplitude = U * Math.hypot(re, im) * Math.exp((-2 / 9) * gammaOf(table, U, 2 * mu, 3 * mu));
  return { term: 0, error: 2.5 * amplitude ** 3 * reach.most, keptBy: [reach] };
}

/** The least and the most that a fade removes over the width of a stationary place. */
function reachOf(fade: Fade, lag: number) {
  const { mu } = fade.ripple;
  const phase = mu * lag;
  const width = 4 * Math.sqrt(phase);
  return {
    fade,
    phase,
    least: fadedShare(fade, (phase - width) / mu),
    most: fadedShare(fade, (phase + width) / mu),
    centre: phase + width + FADE_REACH / 2,
  };
}

/** At short lags, where its series fails, the envelope is continued as that of a kink, which grows fastest. */
function envelopeOrMore({ ripple }: Fade, lag: number) {
  const from = Math.max(lag, SERIES_FROM / ripple.mu);
  const { re, im } = envelope(ripple, from);
  const growth = (from / lag) ** 2;
  return complex(growth * re, growth * im);
}
