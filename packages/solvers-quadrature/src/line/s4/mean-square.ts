import { legendreCoefficients, PANEL_SIZE } from '@screen/quadrature/internal';
import type { StructureTable } from '@screen/structure/internal';
import { risen } from '../../smooth-step';
import { envelope, rotate } from '../envelope';
import { LAST_SAMPLE, placeNodes, positions, SAMPLED_SIZE, stretches } from '../panel';
import { type Fade, fadedShare, type Oscillation, SERIES_FROM } from './fading';
import { gammaOf, type Integrand } from './integrand';

// A ripple δ in γ raises the mean of exp(−γ) by ⟨δ²⟩/2, which a fade loses.

/** A beat of two waves counts until it has turned by about this much, and is then faded out in its turn. */
const BEAT_CENTRE = 24;
const BEAT_WIDTH = 6;
const BEAT_END = BEAT_CENTRE + 4 * BEAT_WIDTH;
/** Below this μ₀η the terms of ⟨δ²⟩ cancel, and it is scaled down as η⁴. */
const LEAST_STEP = 0.03;
/** The terms D(η), D(μ), D(μ + η) and D(μ − η) of γ, and their weights. */
const [ETA, MU, SUM, GAP] = [0, 1, 2, 3];
const WEIGHTS = [1, 1, -0.5, -0.5];

/** A bound on what the fade of one ripple takes from S4² in this way. */
export function meanSquareBound(table: StructureTable, U: number, { ripple, centre }: Fade): number {
  const lag = centre / ripple.mu;
  const gamma = (other: number) => gammaOf(table, U, Math.min(lag, other), Math.max(lag, other));
  // At μ = lag, δ = A (1 − cos μ₀η), and cos ημ leaves only ημ ≲ 2, or a few times that where exp(−γ) is falling.
  let sum = 0;
  for (let eta = Math.min(8 / lag, lag), steps = 0; steps < 40; eta /= 2, steps++) {
    const here = gamma(eta);
    const versine = Math.min(1.5, (ripple.mu * eta) ** 2 / 2);
    const isInPhase = eta * lag < 2.1;
    sum += eta * versine ** 2 * Math.exp(-here) * (isInPhase ? 1 : Math.min(1, here) ** 2 / 4);
    if (isInPhase && here < 0.1) break;
  }
  // A fade within the Fresnel scale also loses along μ − η = lag, and along η = lag as far as exp(−γ) varies.
  for (let eta = 2; eta > lag; eta /= 2) sum += (eta / 4) * Math.exp(-gammaOf(table, U, eta, eta + lag));
  if (lag < 1) sum += Math.abs(Math.exp(-gamma(0.5 / lag)) - Math.exp(-gamma(2 / lag))) / lag;
  const { re, im } = envelope(ripple, lag);
  return (U * U * (re * re + im * im) * lag * sum) / 2;
}

/** The slow beats that {@link meanSquareIntegrand} holds besides the ripples themselves. */
export function beatsOf(fades: readonly Fade[]): Oscillation[] {
  return neighbours(fades).flatMap(({ slow, fast }) => {
    const mu = fast.ripple.mu - slow.ripple.mu;
    return mu > 0 ? [{ mu, until: BEAT_END / mu }] : [];
  });
}

const values = new Float64Array(PANEL_SIZE);
const sampled = new Float64Array(SAMPLED_SIZE);

/** exp(−γ) times the part of ⟨δ²⟩/2 that the fades have removed. */
export function meanSquareIntegrand(table: StructureTable, U: number, fades: readonly Fade[]): Integrand {
  const pairs = neighbours(fades);
  const at = (small: number, large: number) => {
    let sum = 0;
    for (const { slow, fast } of pairs)
      sum += (slow === fast ? 1 : 2) * meanProduct(slow, fast, small, large);
    return sum && (U * U * sum * Math.exp(-gammaOf(table, U, small, large))) / 4;
  };
  return {
    opaque: 0,
    isMonotonic: false,
    panel(root, spacing, from, to) {
      placeNodes(spacing, from, to);
      for (let i = 0; i < PANEL_SIZE; i++) {
        const growth = 1 + positions[i];
        sampled[LAST_SAMPLE] = at(root / growth, root * growth);
        values[i] = (sampled[LAST_SAMPLE] * stretches[i]) / growth;
      }
      return legendreCoefficients(values, sampled);
    },
    // It falls as 1/μ² at least.
    separated: (logSmall, logLarge) => (logLarge < 100 ? at(Math.exp(logSmall), Math.exp(logLarge)) : 0),
  };
}

/** Whether the beat of two ripples can outlast their fades. */
export function areNeighbours(a: Fade, b: Fade): boolean {
  return a.ripple.mu < 3 * b.ripple.mu && b.ripple.mu < 3 * a.ripple.mu;
}

/** The pairs of neighbours, slower first; each ripple with itself among them. */
function neighbours(fades: readonly Fade[]) {
  return fades.flatMap((slow, i) =>
    fades
      .slice(i)
      .filter((fast) => areNeighbours(slow, fast))
      .map((fast) => ({ slow, fast })),
  );
}

/** One ripple in each term of γ/U, as a complex wave, and the share of it that has been removed. */
class Waves {
  readonly re = new Float64Array(WEIGHTS.length);
  readonly im = new Float64Array(WEIGHTS.length);
  readonly share = new Float64Array(WEIGHTS.length);

  set(term: number, fade: Fade, lag: number, weight: number, phase: number): void {
    const wave = envelope(fade.ripple, Math.max(lag, SERIES_FROM / fade.ripple.mu));
    const { re, im } = phase === 0 ? wave : rotate(wave, phase);
    this.re[term] = weight * re;
    this.im[term] = weight * im;
    this.share[term] = fadedShare(fade, lag);
  }

  /** Twice the removed mean of the product of two waves. */
  times(term: number, other: Waves, otherTerm: number): number {
    const share = this.share[term];
    const removed = share + other.share[otherTerm] * (1 - share);
    return removed * (this.re[term] * other.re[otherTerm] + this.im[term] * other.im[otherTerm]);
  }

  beat(other: Waves, a: number, b: number): number {
    return this.times(a, other, b) + this.times(b, other, a);
  }
}

const slowWaves = new Waves();
const fastWaves = new Waves();

/**
 * Twice the removed mean of the product of two ripples in γ/U. Each term of γ beats with itself everywhere,
 * those in μ and μ ± η with each other at small η, and those in η and μ near the diagonal.
 */
function meanProduct(slow: Fade, fast: Fade, small: number, large: number): number {
  const { mu } = fast.ripple;
  const detuning = mu - slow.ripple.mu;
  if (mu * (large + small) < BEAT_WIDTH) return 0;
  const step = Math.min(large, Math.max(small, LEAST_STEP / mu));
  const offAxis = hasTurned(mu * step);
  const onDiagonal = offAxis * (1 - hasTurned(mu * (large - step)));
  const second = slow === fast ? slowWaves : fastWaves;
  let sum = 0;
  for (let term = 0; term < WEIGHTS.length; term++) {
    // Phases are counted from that at μ, so that their differences keep their digits.
    const offset = term === ETA ? step - large : term === MU ? 0 : term === SUM ? step : -step;
    const lag = term === ETA ? step : large + offset;
    const weight = WEIGHTS[term] * (1 - hasTurned(detuning * lag));
    const beats = term === ETA ? onDiagonal > 0 : offAxis < 1;
    const turned = weight !== 0 && (beats || detuning > 0) ? offset : 0;
    slowWaves.set(term, slow, lag, weight, slow.ripple.mu * turned);
    if (slow !== fast) fastWaves.set(term, fast, lag, weight, weight && detuning * large + mu * turned);
    sum += slowWaves.times(term, second, term);
  }
  const onAxis =
    slowWaves.beat(second, MU, SUM) + slowWaves.beat(second, MU, GAP) + slowWaves.beat(second, SUM, GAP);
  const shrink = (small * small) / (step * step);
  return shrink * shrink * (sum + (1 - offAxis) * onAxis + onDiagonal * slowWaves.beat(second, ETA, MU));
}

/** Exactly 0 at first, where the terms that it would unbalance cancel to many digits. */
function hasTurned(phase: number): number {
  return phase < 2 ? 0 : risen(phase, BEAT_CENTRE, BEAT_WIDTH);
}
