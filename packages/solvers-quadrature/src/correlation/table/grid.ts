// Where the first cells of a table meet. The places are empirical, and bear only on the cost: cells are halved as needed.
import { breaksOf } from '@screen/structure/internal';
import { FRESNEL_SPLIT } from '../../route';
import type { Axes } from '../axes';
import { type Edge, edgeAt } from './cell';

export const SPLIT_LEVEL = Math.log(FRESNEL_SPLIT);
/** In ln μ: far apart in the tail, and close where the oscillation has to be followed. */
const LOW_LEVELS = [-172, -120, -66, -34, -18, -9, -4, -1.5, 0.3];
const FRESNEL_LEVELS = [0.25, 0.6, 0.82].map((fraction) => SPLIT_LEVEL + Math.log(fraction));
/** Beyond the split, in ln q. */
const HIGH_OFFSETS = [1.5, 4, 8, 16, 32, 64, 128, 200, 280];
/** A Fresnel oscillation that is damped by this much needs no edges of its own. */
const OPAQUE = 15;
const SLANT_STEPS = [1.2, 3, 5.5, 8.5, 12, 16, 20, 24];

/** Within a sector no break crosses the split. */
export function sectorSlants(axes: Axes): number[] {
  const crossings = breaksOf(axes.screen.shape).map((q) => axes.slantOfStretch(Math.log(q) - SPLIT_LEVEL));
  const inside = crossings.filter((slant) => slant > 0 && slant < axes.span);
  const steps = SLANT_STEPS.filter(
    (step) => step < axes.span - 0.5 && inside.every((slant) => Math.abs(slant - step) > 0.4),
  );
  return [0, ...[...inside, ...steps].sort((a, b) => a - b), axes.span];
}

/** The split and the breaks, where I is not smooth, and whichever of the usual edges keep clear of them. */
export function sectorEdges(axes: Axes, from: number, to: number): Edge[] {
  const [least, most] = [axes.stretch(from), axes.stretch(to)];
  const breaks = breaksOf(axes.screen.shape).map((q) => ({ level: Math.log(q), follow: 1 }));
  const oscillates = axes.span === 0 || axes.damping(to, Math.exp(FRESNEL_LEVELS[0])) < OPAQUE;
  const usual = [
    ...[...LOW_LEVELS, ...(oscillates ? FRESNEL_LEVELS : [])].map((level) => ({ level, follow: 0 })),
    ...HIGH_OFFSETS.map((offset) => ({ level: SPLIT_LEVEL + most + offset, follow: 1 })),
  ].filter((edge) =>
    breaks.every((other) => {
      const gaps = [least, most].map((stretch) => edgeAt(edge, stretch) - edgeAt(other, stretch));
      return Math.min(...gaps) > 0.05 || Math.max(...gaps) < -0.05;
    }),
  );
  const middle = (least + most) / 2;
  return [...usual, ...breaks, { level: SPLIT_LEVEL, follow: 0 }].sort(
    (a, b) => edgeAt(a, middle) - edgeAt(b, middle),
  );
}
