/**
 * Fade margins by simulation. The depth is a quantile of the intensity over many independent patterns. The mean duration
 * of the fades is Rice's ratio, P(I < level) over the rate of downward crossings, which are counted at every point
 * between two instants. The manual's page is "Fade margins".
 */
import { Budget, type Estimate, InputError, type Limits, type Problem } from '@screen/core';
import { RESOLVED_SAMPLES } from '../fades';
import { MovingPattern } from '../moving/pattern';
import { createScene, type Scene } from '../moving/scene';
import { chooseSeed } from '../numerics/random';
import { roundUp } from '../signal/sampling';
import { UNSCALED } from '../split-step/stack';
import { FadeTally, GROUPS } from './tally';

export interface FadeRequest extends Limits {
  /** In per cent. */
  readonly availabilities: readonly number[];
  readonly seed: number;
  /** In seconds. Without it there are no durations. */
  readonly fresnelTime?: number;
  /** The samples a second among which fades are counted. Default: about 100 for each decorrelation time. */
  readonly rate?: number;
}

export interface SimulatedFades {
  /** In dB and in seconds, for each availability, each with one standard error plus the estimated bias of the lattice. */
  readonly fades: readonly { readonly depth: Estimate; readonly duration?: Estimate }[];
  readonly rate?: number;
  readonly warnings: readonly string[];
}

/** Empirical: `npm run validate -- fades` compares the margins with those of long records. */
export const QUALITY = { goal: 0.005, sharpness: 8 };
const SAMPLES_A_RADIAN = 100;
/** The relative standard errors at which the simulation stops. */
const ENOUGH = { depth: 0.005, duration: 0.03 };
/** In points times layers: the work after which it stops anyway, and the most that a rare fade may ask for. */
const WORK = { usual: 6e6, most: 5e7 };
/** What averaging over an aperture costs, in layers. */
const AVERAGING = 2;
/** Independent patches of the pattern that must be expected in the rarest fade. */
const LEAST_FADES = 25;
/** Fluctuations of a smaller variance are lost in rounding. */
const LEAST_VARIANCE = 1e-22;

/** Checks and plans at once. What it returns simulates. */
export function planFades(problem: Omit<Problem, 'quantity'>, request: FadeRequest): () => SimulatedFades {
  const { availabilities, fresnelTime } = request;
  const seed = chooseSeed(request.seed);
  const scene = createScene(problem, [UNSCALED], QUALITY);
  const patterns = countPatterns(scene, availabilities);
  if (scene.pointVariance < LEAST_VARIANCE) {
    const depth = { value: 0, error: (10 / Math.LN10) * 5 * Math.sqrt(scene.pointVariance) };
    return () => ({ fades: availabilities.map(() => ({ depth })), warnings: [] });
  }
  const rate =
    fresnelTime &&
    (request.rate ?? Number(((SAMPLES_A_RADIAN * scene.frequency) / fresnelTime).toPrecision(2)));
  const interval = rate && fresnelTime ? 1 / (rate * fresnelTime) : 0;

  return () => {
    const outages = availabilities.map((percent) => 1 - percent / 100);
    const measured = simulate(scene, outages, patterns, interval, seed, new Budget(request));
    if (!rate) return { fades: measured.map(({ depth }) => ({ depth })), warnings: scene.warnings };
    const fades = measured.map(({ depth, duration: { value, error } }) => ({
      depth,
      ...(Number.isFinite(value + error) && { duration: { value: value / rate, error: error / rate } }),
    }));
    const warnings = measured.flatMap(({ duration: { value, error } }, i) => {
      const fadesAt = `at ${rate} Hz, the fades of ${availabilities[i]} %`;
      if (!Number.isFinite(value + error))
        return [`${fadesAt} begin too rarely to be timed; lower the fade rate`];
      if (value >= RESOLVED_SAMPLES) return [];
      return [
        `${fadesAt} are too brief for the samples, so their duration comes out too long; raise the fade rate`,
      ];
    });
    return { fades, rate, warnings: [...scene.warnings, ...warnings] };
  };
}

/** The least number of patterns that shows the rarest fade often enough, and the most that are drawn. */
function countPatterns({ grid, stack, receiver, wavenumber }: Scene, availabilities: readonly number[]) {
  const { dim } = stack.frame;
  // A patch is about two correlation lengths wide.
  const patches = Math.max(1, (grid.size * Math.min(1, (grid.step * wavenumber) / 2)) ** dim);
  const work = grid.size ** dim * (stack.layers.length + (receiver.isPoint ? 0 : AVERAGING));
  const affordable = Math.max(GROUPS, WORK.most / work);
  // Rounded to a figure such as 99.9 or 99.95.
  const rarest = roundUp((100 * LEAST_FADES) / (patches * affordable));
  const highest = Number((100 - rarest).toPrecision(12));
  for (const percent of availabilities) {
    if (percent <= highest) continue;
    throw new InputError(
      `availability = ${percent} is not allowed: the simulation of this link resolves from 50 to ${highest} %`,
      'availability',
    );
  }
  const least = Math.max(GROUPS, LEAST_FADES / (patches * (1 - Math.max(...availabilities) / 100)));
  return { least, most: Math.max(least, WORK.usual / work) };
}

function simulate(
  scene: Scene,
  outages: readonly number[],
  patterns: { least: number; most: number },
  interval: number,
  seed: number,
  budget: Budget,
) {
  const pattern = new MovingPattern(scene, interval, false);
  const { points } = pattern.lattice;
  const [before, after] = [new Float64Array(points), new Float64Array(points)];
  const look = (time: number, out: Float64Array) => {
    budget.spend(points * scene.stack.layers.length);
    pattern.look(time);
    return pattern.intensity(0, out);
  };
  let tally: FadeTally | undefined;
  for (let goal = patterns.least; ; goal = Math.min(2 * goal, patterns.most)) {
    while (!tally || tally.patterns < goal || !tally.isEven) {
      pattern.restart([seed, tally?.patterns ?? 0]);
      look(0, before);
      tally ??= new FadeTally(before);
      tally.add(before, interval ? look(interval, after) : before);
    }
    const measured = outages.map(tally.measure, tally);
    const isEnough = measured.every(
      ({ depth, duration }) =>
        depth.error <= ENOUGH.depth * Math.abs(depth.value) &&
        (!interval || duration.error <= ENOUGH.duration * duration.value),
    );
    if (!isEnough && tally.patterns < patterns.most) continue;
    const biased = ({ value, error }: Estimate) => ({ value, error: error + scene.bias * Math.abs(value) });
    return measured.map(({ depth, duration }) => ({ depth: biased(depth), duration: biased(duration) }));
  }
}
