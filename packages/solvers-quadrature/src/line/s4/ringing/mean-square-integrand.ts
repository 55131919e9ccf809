import { erfcStep, rotate } from '@screen/numerics/internal';
import type { Screen } from '@screen/structure';
import { removedShare, type Taper, taperedTable } from '../../../ringing/taper';
import { sampleGrid } from '../../kernels';
import { gammaOf, type Integrand, oscillationOf, TERMS_OF_GAMMA } from '../integrand';
import { SERIES_FROM } from './plan';

/** A beat of two waves counts until it has turned by about this much, and is then tapered away in its turn. */
const BEAT_CENTRE = 24;
const BEAT_WIDTH = 6;
const BEAT_END = BEAT_CENTRE + 4 * BEAT_WIDTH;
/** Below this μ₀η the terms of ⟨δ²⟩ cancel, and it is scaled down as η⁴. */
const LEAST_STEP = 0.03;
/** Indices in {@link TERMS_OF_GAMMA}. */
const [ETA, MU, SUM, GAP] = [0, 1, 2, 3];

/** exp(−γ) times the part of ⟨δ²⟩/2 that the `averaged` ones of the tapers have removed, for the ringing δ in γ. */
export function meanSquareIntegrand(
  screen: Screen,
  tapers: readonly Taper[],
  averaged: readonly Taper[],
): Integrand {
  const { U } = screen;
  const table = taperedTable(screen, tapers);
  const pairs = neighbours(averaged);
  const beats = pairs.map(({ slow, fast }) => fast.ringing.mu - slow.ringing.mu).filter((mu) => mu > 0);
  const at = (small: number, large: number) => {
    let sum = 0;
    for (const { slow, fast } of pairs)
      sum += (slow === fast ? 1 : 2) * meanProduct(slow, fast, small, large);
    return sum && (U * U * sum * Math.exp(-gammaOf(table, U, small, large))) / 4;
  };
  return {
    screen,
    table,
    oscillations: [
      ...tapers.map(oscillationOf).map(({ mu, until }) => ({ mu, until })),
      ...beats.map((mu) => ({ mu, until: BEAT_END / mu })),
    ],
    grid: (products, gaps) => sampleGrid(products, gaps, at),
    // It falls as 1/μ² at least.
    separated: (logSmall, logLarge) => (logLarge < 100 ? at(Math.exp(logSmall), Math.exp(logLarge)) : 0),
  };
}

/** Whether the beat of two ringings can outlast their tapers. */
export function areNeighbours(a: Taper, b: Taper): boolean {
  return a.ringing.mu < 3 * b.ringing.mu && b.ringing.mu < 3 * a.ringing.mu;
}

/** The pairs of neighbours, slower first; each ringing with itself among them. */
function neighbours(tapers: readonly Taper[]) {
  return tapers.flatMap((slow, i) =>
    tapers
      .slice(i)
      .filter((fast) => areNeighbours(slow, fast))
      .map((fast) => ({ slow, fast })),
  );
}

/** One ringing in each term of γ/U, as a complex wave, and the share of it that has been removed. */
class Waves {
  readonly re = new Float64Array(TERMS_OF_GAMMA.length);
  readonly im = new Float64Array(TERMS_OF_GAMMA.length);
  readonly share = new Float64Array(TERMS_OF_GAMMA.length);

  set(term: number, taper: Taper, lag: number, weight: number, phase: number): void {
    const wave = taper.ringing.envelope(Math.max(lag, SERIES_FROM / taper.ringing.mu));
    const { re, im } = phase === 0 ? wave : rotate(wave, phase);
    this.re[term] = weight * re;
    this.im[term] = weight * im;
    this.share[term] = removedShare(taper.centre, taper.ringing.mu * lag);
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
 * Twice the removed mean of the product of two ringings in γ/U. Each term of γ beats with itself everywhere,
 * those in μ and μ ± η with each other at small η, and those in η and μ near the diagonal.
 */
function meanProduct(slow: Taper, fast: Taper, small: number, large: number): number {
  const { mu } = fast.ringing;
  const detuning = mu - slow.ringing.mu;
  if (mu * (large + small) < BEAT_WIDTH) return 0;
  const step = Math.min(large, Math.max(small, LEAST_STEP / mu));
  const offAxis = hasTurned(mu * step);
  const onDiagonal = offAxis * (1 - hasTurned(mu * (large - step)));
  const second = slow === fast ? slowWaves : fastWaves;
  let sum = 0;
  for (let term = 0; term < TERMS_OF_GAMMA.length; term++) {
    // Phases are counted from that at μ, so that their differences keep their digits.
    const offset = term === ETA ? step - large : term === MU ? 0 : term === SUM ? step : -step;
    const lag = term === ETA ? step : large + offset;
    const weight = TERMS_OF_GAMMA[term].weight * (1 - hasTurned(detuning * lag));
    const beats = term === ETA ? onDiagonal > 0 : offAxis < 1;
    const turned = weight !== 0 && (beats || detuning > 0) ? offset : 0;
    slowWaves.set(term, slow, lag, weight, slow.ringing.mu * turned);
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
  return phase < 2 ? 0 : erfcStep(phase, BEAT_CENTRE, BEAT_WIDTH);
}
