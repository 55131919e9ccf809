import { sum } from '@screen/numerics/internal';
import { forEachGaussNode, PANEL_SIZE, panelNodes, panelWeights } from '@screen/quadrature/internal';
import type { PowerSegment } from '@screen/structure';
import { Span } from '../integral/span';

/** The scatterings at one χx > 0, with their mirror images. The filter is f = 1 − cos χx b. */
export interface Chord {
  readonly chi: number;
  /** The weights in χx of f, f², f cos χx b and f sin χx b. */
  readonly filter: number;
  readonly square: number;
  readonly cos: number;
  readonly sin: number;
  /** The nodes in χy > 0, their weights with P, and the sum of those. */
  readonly across: readonly number[];
  readonly rates: readonly number[];
  readonly total: number;
}

/** The greatest |x| and |y| of the waves exp(iχ·a) that a rule has to integrate. */
export interface Range {
  readonly x: number;
  readonly y: number;
}

/** How far a wave may turn on a panel that integrates it, and on one that interpolates it. */
const RADIANS = { integrated: 24, interpolated: 8 };
/** Below this share of the least wavenumber that matters, the rate is a pure power of χ. */
const SELF_SIMILAR = 1e-5;
/** The ratio of the edges of a panel there. */
const GROWTH = 4;
/** The width of a panel in s, where χy = χx sinh s. */
const ACROSS_STEP = 1.5;

/** A rule for γ(a, b) = Σ f·rate·(1 − cos χx x cos χy y), which unlike the table holds for complex a. */
export function scatteringRule(
  segments: readonly PowerSegment[],
  U: number,
  b: number,
  range: Range,
): Chord[] {
  const strength = (2 * U) / Math.PI ** 2;
  const chords: Chord[] = [];
  const add = (chi: number, filter: number, square: number, cos: number, sin: number) =>
    chords.push({ chi, filter, square, cos, sin, ...acrossChord(segments, strength, chi, range.y) });
  const addSlow = (chi: number, weight: number) => {
    const f = 2 * Math.sin((chi * b) / 2) ** 2;
    add(chi, weight * f, weight * f * f, weight * f * (1 - f), weight * f * Math.sin(chi * b));
  };
  // Where the filter turns too fast for the Gauss rule, Filon weights take its two harmonics.
  const addPanel = (low: number, high: number, share = 1) => {
    const half = (high - low) / 2;
    const isSlow = (high - low) * (2 * b + range.x) <= RADIANS.integrated;
    const [once, twice] = isSlow ? [] : [b, 2 * b].map((frequency) => new Span(low, high, frequency));
    for (let i = 0; i < PANEL_SIZE; i++) {
      const [chi, weight] = [low + half * (1 + panelNodes[i]), share * half * panelWeights[i]];
      if (isSlow) addSlow(chi, weight);
      else {
        const [filter, cos] = [weight - once.re[i], once.re[i] - (weight + twice.re[i]) / 2];
        add(chi, filter, filter - cos, cos, once.im[i] - twice.im[i] / 2);
      }
    }
  };

  const slow = (0.99 * RADIANS.integrated) / (2 * b + range.x);
  let low = SELF_SIMILAR * Math.min(slow / RADIANS.integrated, 1 / range.y, segments[0].to);
  // The lowest panel stands for all below it too: they add as χ^(6−p).
  addPanel(low / GROWTH, low, 1 / (1 - GROWTH ** (segments[0].slope - 6)));
  segments.forEach(({ to }, index) => {
    // A chord that leaves a circle shortens as a square root, so the last panel has its nodes in that.
    const gap = (segments[index + 1]?.to ?? Infinity) - to;
    // Each width keeps the turn of the waves along and across the chords within what a panel resolves.
    const last = Math.min(slow / 6, to / 4, 8 / (to * range.y ** 2), Math.max(2 * gap, 1e-9 * to));
    while (to - low > last) {
      const turning = (5 * Math.sqrt((to - low) * (to + low))) / (to * range.y);
      const fast = Math.min(low, RADIANS.interpolated / range.x);
      const width = Math.min((GROWTH - 1) * low, Math.max(slow, fast), 0.6 * (to - low), turning);
      addPanel(low, low + width);
      low += width;
    }
    forEachGaussNode(PANEL_SIZE, 0, 1, 1, (root, weight) =>
      addSlow(to - (to - low) * root * root, (to - low) * root * 2 * weight),
    );
    low = to;
  });
  return chords;
}

function acrossChord(segments: readonly PowerSegment[], strength: number, chi: number, range: number) {
  const across: number[] = [];
  const rates: number[] = [];
  const meets = (radius: number) => Math.asinh(Math.sqrt(Math.max(0, (radius - chi) * (radius + chi))) / chi);
  for (const { from, to, coefficient, slope } of segments) {
    const [end, density] = [meets(to), strength * coefficient * chi ** -slope];
    for (let low = meets(from), high = low; low < end; low = high) {
      const resolved = Math.asinh(Math.sinh(low) + (0.7 * RADIANS.integrated) / (range * chi));
      high = Math.min(end, low + ACROSS_STEP, resolved);
      forEachGaussNode(PANEL_SIZE, low, high, 1, (s, weight) => {
        const sinh = Math.sinh(s);
        across.push(chi * sinh);
        rates.push(weight * density * chi * (1 + sinh * sinh) ** ((1 - slope) / 2));
      });
    }
  }
  return { across, rates, total: sum(rates) };
}
