import { lagrangeWeights } from '@screen/numerics/internal';
import type { Ray, Sample } from '../sample';

/** The samples, a whole turn apart, from which one phase is interpolated. */
const TAPS = 6;
/** The weights of the highest difference that they have, scaled to pass an oscillation at about its own size. */
const DIFFERENCE = [1, -5, 10, -10, 5, -1].map((weight) => weight / 10);
/** No sample lies further off than this many turns, if there is room. */
export const TAP_REACH = TAPS / 2;

/** An oscillating function, at one point. */
export interface Phases {
  /** What it would be there if the oscillation were 0, 1/3 and 2/3 of a turn further on. */
  readonly thirds: readonly Sample[];
  /** The size of whatever else oscillates in it. */
  readonly roughness: number;
}

/** From samples `at` so many turns of the oscillation away, between `least` and `most` turns. */
export function phasesOf(at: (turns: number) => Sample, least = -Infinity, most = Infinity): Phases {
  const thirds = [at(0)];
  let roughness = 0;
  for (const third of [1 / 3, 2 / 3]) {
    const first = Math.max(Math.ceil(least - third), Math.min(-TAP_REACH, Math.ceil(most - third) - TAPS));
    const turns = Array.from({ length: TAPS }, (_, n) => first + n + third);
    const samples = turns.map(at);
    thirds.push(combine(samples, lagrangeWeights(turns, 0)));
    roughness = Math.max(roughness, sizeOf(combine(samples, DIFFERENCE)));
  }
  return { thirds, roughness };
}

/**
 * Whether `after` has shed what oscillates in `before`, around μ and on the scale of a `period`. One frequency can
 * pass for another at steps of a whole turn, so these steps are a golden section of one.
 */
export function isSmoother(after: Ray, before: Ray, mu: number, period: number): boolean {
  const points = DIFFERENCE.map((_, n) => mu + 0.382 * period * n);
  const roughness = (ray: Ray) => sizeOf(combine(points.map(ray), DIFFERENCE));
  return roughness(after) < roughness(before) / 4;
}

/** The mean over a turn, at `turns` from the origin of a lattice of thirds. Points nearby share its samples. */
export function meanOnLattice(at: (thirds: number) => Sample, turns: number): Sample {
  const first = Math.floor(3 * turns) - (3 * TAPS) / 2 + 1;
  const thirds = [0, 1, 2].map((phase) => {
    const points = Array.from({ length: TAPS }, (_, n) => first + phase + 3 * n);
    return combine(
      points.map(at),
      lagrangeWeights(
        points.map((point) => point / 3 - turns),
        0,
      ),
    );
  });
  return combine(thirds, [1 / 3, 1 / 3, 1 / 3]);
}

export function combine(samples: readonly Sample[], weights: readonly number[]): Sample {
  let [smooth, re, im, error] = [0, 0, 0, 0];
  samples.forEach((sample, i) => {
    smooth += weights[i] * sample.smooth;
    re += weights[i] * sample.re;
    im += weights[i] * sample.im;
    error += Math.abs(weights[i]) * sample.error;
  });
  return { smooth, re, im, error };
}

export function distance(a: Sample, b: Sample): number {
  return sizeOf(combine([a, b], [1, -1]));
}

function sizeOf({ smooth, re, im }: Sample): number {
  return Math.hypot(smooth, re, im);
}
