import type { Screen } from '@screen/structure';
import {
  EARLIEST_FADE,
  FADE_REACH,
  type Ripple,
  roughRytovVariance,
  type StructureTable,
  tabulateFaded,
} from '@screen/structure/internal';
import { envelope } from './envelope';

/** Resolving a resonance costs as the fourth power of its wavenumber: little below here, too much above there. */
const CHEAP = 4;
const AFFORDABLE = 32;
const LATEST_FADE = 4000;

/** A table fit for S4, and what fading its ripples changes in S4². */
export interface FadedForS4 {
  readonly table: StructureTable;
  /** The wavenumber of each ripple, and the lag by which it has all but gone. */
  readonly ripples: readonly { mu: number; until: number }[];
  /** The product s = ημ beyond which no ripple resonates. */
  readonly quietFrom: number;
  readonly correction: number;
  readonly error: number;
}

/** Fades each ripple as early as the tolerance allows. A fade loses a resonance, and a mean square. */
export function fadeForS4(screen: Screen, tolerance: number): FadedForS4 {
  const { U, shape } = screen;
  // The fade leaks less the later it comes.
  const least = EARLIEST_FADE * (tolerance < 1e-8 ? 2 : 1);
  const pastResonance = (mu: number) => least + 3.5 * mu * mu;
  const firstChoice = (mu: number) => (mu > CHEAP ? least : pastResonance(mu));
  const trial = tabulateFaded(shape, firstChoice);
  const negligible = trial.faded.length && (tolerance * Math.min(1, roughRytovVariance(screen))) / 8;

  const plans = trial.faded.map((ripple) => {
    const { mu } = ripple;
    let centre = firstChoice(mu);
    while (meanSquareLoss(trial, U, ripple, centre) > negligible && centre < LATEST_FADE) centre *= 1.5;
    return { ripple, mu, centre, resonant: mu > CHEAP ? resonance(trial, screen, ripple) : undefined };
  });
  /** What a fade at `centre` leaves of a resonance: a term to add, and an error. */
  const left = ({ mu, centre, resonant }: (typeof plans)[number]) => {
    if (!resonant || centre >= pastResonance(mu)) return { term: 0, lost: 0 };
    const isClear = centre < 0.15 * mu * mu;
    return isClear
      ? { term: resonant.term, lost: resonant.size * resonant.doubt }
      : { term: 0, lost: 2 * resonant.size };
  };
  // One round for each ripple carries a later fade through any chain of neighbours.
  for (let round = 0; round < plans.length; round++) {
    for (const plan of plans) {
      // Ripples of nearly one frequency add up as one, so none of them may go before the others.
      for (const { mu, centre } of plans) {
        if (Math.abs(Math.log2(plan.mu / mu)) < 1) plan.centre = Math.max(plan.centre, centre);
      }
      if (left(plan).lost > 2 * negligible && plan.mu <= AFFORDABLE) plan.centre = pastResonance(plan.mu);
    }
  }

  let correction = 0;
  let error = 0;
  for (const plan of plans) {
    const { term, lost } = left(plan);
    correction += term;
    error += lost + meanSquareLoss(trial, U, plan.ripple, plan.centre);
  }
  const centres = new Map(plans.map(({ mu, centre }) => [mu, centre]));
  const ripples = plans.map(({ mu, centre }) => ({ mu, until: (centre + 0.6 * FADE_REACH) / mu }));
  const quietFrom = Math.max(0, ...ripples.map(({ mu, until }) => Math.min(16 * mu * mu, until * until)));
  return {
    table: tabulateFaded(shape, (mu) => centres.get(mu) ?? least),
    ripples,
    quietFrom,
    correction,
    error,
  };
}

/**
 * A ripple exp(iμ₀(η + μ)) is stationary against cos ημ at η = μ = μ₀, so at μ₀r = 2μ₀². To first order that
 * is the end-point term of −2 ∫ P cos μ² dμ/2π at the break, damped by exp(−γ(μ₀, μ₀)). `size` bounds it,
 * and `doubt` is the share of that which the first order misses.
 */
function resonance(table: StructureTable, { U, shape }: Screen, { mu, below, above }: Ripple) {
  // For each side's power law, ∫ P exp(iμ²) dμ from μ₀ on is exp(iμ₀²) (iP/2μ₀) Σ ((p + 1)/2)ₙ (−i/μ₀²)ⁿ.
  const sums = [0, 0];
  for (const [{ density, tail }, sign] of [
    [below, -1],
    [above, 1],
  ] as const) {
    for (let n = 0, term = (sign * U * density) / (Math.PI * mu); n < 8; n++) {
      sums[n % 2] += n % 4 < 2 ? term : -term;
      term *= (tail.alpha / 2 + 1 + n) / (mu * mu);
    }
  }
  const [sine, cosine] = [sums[0], -sums[1]];
  const onDiagonal = (at: number) => U * table.gamma(at, at, 0, 2 * at, 1);
  const notPowerLaws = shape.segments ? 0 : 10 / mu ** 2;
  return {
    term: Math.exp(-onDiagonal(mu)) * (sine * Math.sin(mu * mu) + cosine * Math.cos(mu * mu)),
    size: Math.exp((-2 / 3) * onDiagonal(mu / 2)) * (Math.abs(sine) + Math.abs(cosine)),
    doubt: Math.min(1, 4 * U * table.gamma(1, mu, mu - 1, mu + 1, 1) + notPowerLaws + 1e-6),
  };
}

/**
 * A ripple of amplitude Z raises the mean of exp(−γ) by Z²/4. This bounds what that adds to S4² beyond the
 * fade, where Z = A(μ)(1 − cos μ₀η), and cos ημ leaves only ημ ≲ 2, or a few times that where exp(−γ) is falling.
 */
function meanSquareLoss(table: StructureTable, U: number, ripple: Ripple, centre: number): number {
  const lag = centre / ripple.mu;
  const { re, im } = envelope(ripple, lag);
  let sum = 0;
  for (let eta = Math.min(8 / lag, lag), steps = 0; steps < 40; eta /= 2, steps++) {
    const gamma = U * table.gamma(eta, lag, lag - eta, lag + eta, 1);
    const versine = Math.min(1.5, (ripple.mu * eta) ** 2 / 2);
    const isInPhase = eta * lag < 2.1;
    sum += eta * versine ** 2 * Math.exp(-gamma) * (isInPhase ? 1 : Math.min(1, gamma) ** 2 / 4);
    if (isInPhase && gamma < 0.1) break;
  }
  return (U * U * (re * re + im * im) * lag * sum) / 2;
}
