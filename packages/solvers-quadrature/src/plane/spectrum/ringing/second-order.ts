// What the removed part δγ of the ringing adds to I at second order: ½ ∫ exp(−γ) δγ² exp(−ik·a) d²a. δγ² has a mean,
// which adds up slowly if P is discontinuous, slow beats between neighbouring breaks, and fast waves.
import { sum } from '@screen/numerics/internal';
import { type Ringing, TAPER_WIDTH } from '@screen/structure/internal';
import { inStep } from '../../../ringing/taper';
import { type Layout, LEADS, TAPERS } from '../integral/layout';
import { leastGamma, type Slice } from '../integral/task';
import { type Beat, meanSquare } from './mean-square';

/** The mean is integrated if b is this many times shorter than the way to the taper. */
const SHORT_STEP = 8;
/** Breaks within the first ratio are integrated together, and those beyond the second count as not beating. */
const NEIGHBOURS = { joint: 2, beating: 3 };
/** Beyond this harmonic the powers of the ringing are negligible. */
const HARMONICS = 6;

/**
 * The mean and the beats are integrated where they could exceed `allowed`; the rest is only estimated. The
 * ringing that is `added` at first order has part of its square in that already.
 */
export function secondOrder(layout: Layout, added: readonly Ringing[], allowed: number) {
  const total = { value: 0, error: 0 };
  for (let rest = layout.tapered; rest.length > 0; ) {
    const top = Math.max(...rest.map(({ mu }) => mu));
    const group = rest.filter(({ mu }) => NEIGHBOURS.joint * mu > top);
    rest = rest.filter((ringing) => !group.includes(ringing));

    const squares = group.map((ringing) => bounds(ringing, layout));
    const beats = squares.flatMap(({ beats }) => beats);
    const followed = beats.filter(({ lower, size }) => group.includes(lower) && size > allowed / 10);
    const slow = sum(squares.map(({ mean }) => mean)) + sum(followed.map(({ size }) => size));
    total.error += sum(squares.map(({ fast }) => fast));
    total.error += sum(beats.map((beat) => (followed.includes(beat) ? 0 : beat.size)));
    const isShort = SHORT_STEP * layout.slice.b * top < layout.taper;
    if (slow < allowed || !isShort || group.some((ringing) => added.includes(ringing))) {
      total.error += slow;
      continue;
    }
    const peak = sum(squares.map(({ peak }) => peak));
    // The fourth order is smaller by the square of the ringing, and the envelopes are good to 1e-5.
    const neglected = slow * (sum(squares.map(({ size }) => size)) ** 2 + 1e-5);
    const { re, error } = meanSquare(layout, group, followed, peak, Math.max(allowed, neglected) / 2);
    total.value += re;
    total.error += error + neglected;
    // What the taper of a beat removes in its turn.
    for (const { upper, lower, taper } of followed) {
      if (taper === Infinity) continue;
      const mu = upper.mu - lower.mu;
      const r = (taper - TAPER_WIDTH / 2) / mu;
      const { whole, size } = beyond(upper, r, layout.slice);
      total.error +=
        ((2 * whole * sizeAt(lower, r, layout.slice)) / size) * inStep(layout.slice.k - mu, r, mu);
    }
  }
  return total;
}

/** Bounds on the parts of the square of one break's ringing, and of its products with slower ringing. */
function bounds(ringing: Ringing, layout: Layout) {
  const { slice, taper } = layout;
  const { k } = slice;
  const { mu } = ringing;
  const r = (taper - TAPER_WIDTH / 2) / mu;
  const { size, peak, whole } = beyond(ringing, r, slice);
  const at = (wavenumber: number) => whole * inStep(k - wavenumber, r, mu);
  // Each further factor of the ringing adds its wavenumber or takes it away.
  const harmonics = (first: number) => {
    let bound = 0;
    for (let n = 0, power = 1; n < HARMONICS - 1; power *= size / (2 + n++)) {
      for (let net = -n; net <= n; net += 2) bound += power * at(Math.abs(first + net * mu));
    }
    return bound;
  };
  let fast = harmonics(2 * mu);
  const beats: (Beat & { size: number })[] = [];
  for (const lower of [...layout.kept, ...layout.tapered]) {
    if (!(lower.mu < mu && NEIGHBOURS.beating * lower.mu > mu && size > 0)) continue;
    const ratio = (2 * sizeAt(lower, r, slice)) / size;
    fast += ratio * harmonics(mu + lower.mu);
    // A beat that is not much slower than the wave is tapered in its turn, once both its factors are whole.
    const beat = mu - lower.mu;
    const centre = LEADS.weak * beat < k ? Infinity : TAPERS[0] + (beat * taper) / lower.mu;
    beats.push({ upper: ringing, lower, taper: centre, size: ratio * at(beat) });
  }
  return { size, peak, mean: at(0), fast, beats };
}

/** The size of the ringing in γ: a second difference over b multiplies it by about 1 − cos(μ₀b cos ψ). */
function sizeAt(ringing: Ringing, r: number, { U, b }: Slice): number {
  return U * ringing.amplitude(r) * Math.min(1.3, (ringing.mu * b) ** 2 / 3);
}

/** The size of the ringing at r, its damped square, and what that adds up to from there on if it keeps step. */
function beyond(ringing: Ringing, r: number, slice: Slice) {
  const size = sizeAt(ringing, r, slice);
  const peak = size * size * Math.exp(-leastGamma(slice, r));
  // The ringing falls as r^−3/2 where P is discontinuous, and as r^−5/2 where only its slope is.
  const fall = 2 * Math.log2(ringing.amplitude(r) / ringing.amplitude(2 * r)) - 2;
  const whole = ((2 * r * r * peak) / Math.max(1, fall || 1)) * Math.min(1, 1 / Math.sqrt(slice.k * r));
  return { size, peak, whole };
}
