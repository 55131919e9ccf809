// What the faded part δγ of the ripples adds to I at second order: ½ ∫ exp(−γ) δγ² exp(−ik·a) da. δγ² has a mean,
// which adds up slowly if P jumps, slow beats between neighbouring ripples, and fast waves.
import type { Budget } from '@screen/core';
import { FADE_WIDTH, type Ripple } from '@screen/structure/internal';
import { amplitude, inStep } from '../../ripples';
import { FADES, type Layout, LEADS } from '../integral/layout';
import { gammaAt, type Slice } from '../integral/slice';
import { type Beat, meanSquare } from './mean-square';

/** The mean is integrated if b is this many times shorter than the way to the fade. */
const SHORT_STEP = 8;
/** Ripples within this ratio can be integrated together, and those within the second beat at all. */
const NEIGHBOURS = { joint: 2, beating: 3 };
/** Beyond this harmonic the powers of a ripple are negligible. */
const HARMONICS = 6;

/**
 * The mean and the beats are integrated where they could exceed `allowance`; the rest is only estimated. The
 * ripples that are `added` at first order have part of their square in that already.
 */
export function rippleSquares(layout: Layout, added: readonly Ripple[], allowance: number, budget: Budget) {
  const total = { value: 0, error: 0 };
  for (let rest = layout.faded; rest.length > 0; ) {
    const top = Math.max(...rest.map(({ mu }) => mu));
    const group = rest.filter(({ mu }) => NEIGHBOURS.joint * mu > top);
    rest = rest.filter((ripple) => !group.includes(ripple));

    const squares = group.map((ripple) => estimate(ripple, layout));
    const beats = squares.flatMap(({ beats }) => beats);
    const followed = beats.filter(({ lower, size }) => group.includes(lower) && size > allowance / 10);
    const slow = sum(squares.map(({ mean }) => mean)) + sum(followed.map(({ size }) => size));
    total.error += sum(squares.map(({ fast }) => fast));
    total.error += sum(beats.map((beat) => (followed.includes(beat) ? 0 : beat.size)));
    const isShort = SHORT_STEP * layout.slice.b * top < layout.fade;
    if (slow < allowance || !isShort || group.some((ripple) => added.includes(ripple))) {
      total.error += slow;
      continue;
    }
    const peak = sum(squares.map(({ peak }) => peak));
    // The fourth order, and the terms that the envelopes lack.
    const doubt = slow * (sum(squares.map(({ size }) => size)) ** 2 + 1e-5);
    const { re, error } = meanSquare(layout, group, followed, peak, Math.max(allowance, doubt) / 2, budget);
    total.value += re;
    total.error += error + doubt;
    for (const { upper, lower, fade } of followed) {
      if (fade === Infinity) continue;
      const mu = upper.mu - lower.mu;
      const r = (fade - FADE_WIDTH / 2) / mu;
      const { whole, size } = beyond(upper, r, layout.slice);
      total.error +=
        ((2 * whole * sizeAt(lower, r, layout.slice)) / size) * inStep(layout.slice.k - mu, r, mu);
    }
  }
  return total;
}

/** Bounds on the parts of one ripple's square, and of its products with the slower ones. */
function estimate(ripple: Ripple, layout: Layout) {
  const { slice, fade } = layout;
  const { k } = slice;
  const { mu } = ripple;
  const r = (fade - FADE_WIDTH / 2) / mu;
  const { size, peak, whole } = beyond(ripple, r, slice);
  const at = (wavenumber: number) => whole * inStep(k - wavenumber, r, mu);
  // Each further factor of the ripple adds its wavenumber or takes it away.
  const harmonics = (first: number) => {
    let bound = 0;
    for (let n = 0, power = 1; n < HARMONICS - 1; power *= size / (2 + n++)) {
      for (let net = -n; net <= n; net += 2) bound += power * at(Math.abs(first + net * mu));
    }
    return bound;
  };
  let fast = harmonics(2 * mu);
  const beats: (Beat & { size: number })[] = [];
  for (const lower of [...layout.kept, ...layout.faded]) {
    if (!(lower.mu < mu && NEIGHBOURS.beating * lower.mu > mu && size > 0)) continue;
    const ratio = (2 * sizeAt(lower, r, slice)) / size;
    fast += ratio * harmonics(mu + lower.mu);
    beats.push({
      upper: ripple,
      lower,
      fade: beatFade(ripple, lower, layout),
      size: ratio * at(mu - lower.mu),
    });
  }
  return { size, peak, mean: at(0), fast, beats };
}

/** A beat that is not much slower than the wave is faded in its turn, once both its ripples are whole. */
function beatFade(upper: Ripple, lower: Ripple, { slice, fade }: Layout): number {
  const beat = upper.mu - lower.mu;
  return LEADS[0] * beat < slice.k ? Infinity : FADES[0] + (beat * fade) / lower.mu;
}

/** The size of a ripple in γ. */
function sizeAt(ripple: Ripple, r: number, { U, b }: Slice): number {
  return U * amplitude(ripple, ripple.mu * r) * Math.min(1.3, (ripple.mu * b) ** 2 / 3);
}

/** The size of a ripple at r, its damped square, and what that adds up to from there on if it keeps step. */
function beyond(ripple: Ripple, r: number, slice: Slice) {
  const x = ripple.mu * r;
  const size = sizeAt(ripple, r, slice);
  const peak = size * size * Math.exp(-Math.min(gammaAt(slice, 0, r), gammaAt(slice, r, 0)));
  // The ripple falls as r^−3/2 where P jumps, and as r^−5/2 where only its slope does.
  const fall = 2 * Math.log2(amplitude(ripple, x) / amplitude(ripple, 2 * x)) - 2;
  const whole = ((2 * r * r * peak) / Math.max(1, fall || 1)) * Math.min(1, 1 / Math.sqrt(slice.k * r));
  return { size, peak, whole };
}

function sum(terms: number[]): number {
  return terms.reduce((total, term) => total + term, 0);
}
