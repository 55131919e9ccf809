/**
 * Fade margins by simulation. The depth is a quantile of the intensity over many independent patterns. The mean duration
 * of the fades is Rice's ratio, P(I < level) over the rate of downward crossings, which are counted at every point
 * between two instants. Manual: method-simulation.md.
 */
import { Budget, type Estimate, type Limits, type Problem } from '@screen/core';
import { RESOLVED_SAMPLES } from '../fades';
import { MovingPattern } from '../moving/pattern';
import { createScene, type Scene } from '../moving/scene';
import { chooseSeed } from '../numerics/random';
import { roundUp } from '../signal/sampling';
import { UNSCALED } from '../split-step/stack';
import { FadeTally, GROUPS } from './tally';

export interface FadePlan {
  /** The highest availability that it resolves, in per cent. */
  readonly highest: number;
  simulate(availabilities: readonly number[], seed: number, limits: Limits): SimulatedFades;
}

export interface SimulatedFades {
  /** In dB and in seconds, for each availability. Each error is one standard error plus the bias of the lattice. */
  readonly fades: readonly { readonly depth: Estimate; readonly duration?: Estimate }[];
  /** The samples a second among which the fades were counted. */
  readonly rate?: number;
  readonly warnings: readonly string[];
}

/**
 * Empirical, as is the bias that the lattice's noise leaves in a duration: `npm run validate -- fades` compares the
 * margins with those of long records.
 */
const QUALITY = { oneScreen: { goal: 0.005, sharpness: 8 }, layers: { goal: 0.02, sharpness: 6 } };
const DURATION_BIAS = 0.02;
/** For each radian of the typical frequency. An averaged intensity is smooth, and has no brief fades. */
const SAMPLES = { point: 100, averaged: 25 };
/** The relative standard errors at which the simulation stops. */
const ENOUGH = { depth: 0.005, duration: 0.03 };
/** In points times layers: the work after which it stops anyway, and the most that a rare fade may ask for. */
const WORK = { usual: 6e6, most: 1e8 };
/** What averaging over an aperture costs, in layers. */
const AVERAGING = 2;
/** Independent patches of the pattern that must be expected in the rarest fade. */
const LEAST_FADES = 25;
/** Fluctuations of a smaller variance are lost in rounding. */
const LEAST_VARIANCE = 1e-22;

/** Without a Fresnel time, in seconds, there are no durations. */
export function planFades(
  problem: Omit<Problem, 'quantity'>,
  fresnelTime?: number,
  givenRate?: number,
): FadePlan {
  const scene = createScene(problem, [UNSCALED], problem.layers?.length ? QUALITY.layers : QUALITY.oneScreen);
  const { grid, stack, receiver, wavenumber } = scene;
  const { dim } = stack.frame;
  // A patch is about two correlation lengths wide.
  const patches = Math.max(1, (grid.size * Math.min(1, (grid.step * wavenumber) / 2)) ** dim);
  const work = grid.size ** dim * (stack.layers.length + (receiver.isPoint ? 0 : AVERAGING));
  const rarest = (100 * LEAST_FADES) / (patches * Math.max(GROUPS, WORK.most / work));

  return {
    highest: Number((100 - Math.min(50, roundUp(rarest))).toPrecision(12)),
    simulate(availabilities, seed, limits) {
      if (scene.pointVariance < LEAST_VARIANCE) {
        // Five standard deviations, in dB.
        const depth = { value: 0, error: (50 / Math.LN10) * Math.sqrt(scene.pointVariance) };
        return { fades: availabilities.map(() => ({ depth })), warnings: [] };
      }
      const rate = fresnelTime && (givenRate ?? defaultRate(scene, fresnelTime));
      const interval = rate && fresnelTime ? 1 / (rate * fresnelTime) : 0;
      const outages = availabilities.map((percent) => 1 - percent / 100);
      const least = Math.max(GROUPS, LEAST_FADES / (patches * Math.min(...outages)));
      const patterns = { least, most: Math.max(least, WORK.usual / work) };
      const measured = measure(scene, outages, patterns, interval, chooseSeed(seed), new Budget(limits));
      return report(scene, availabilities, measured, rate);
    },
  };
}

function defaultRate({ frequency, pointFrequency }: Scene, fresnelTime: number): number {
  const samples = frequency < 0.95 * pointFrequency ? SAMPLES.averaged : SAMPLES.point;
  return Number(((samples * frequency) / fresnelTime).toPrecision(2));
}

function report(
  { bias, warnings: ofScene }: Scene,
  availabilities: readonly number[],
  measured: ReturnType<typeof measure>,
  rate: number | undefined,
): SimulatedFades {
  const warnings = [...ofScene];
  const fades = measured.map(({ depth: { value, error }, duration }, i) => {
    const depth = { value, error: error + bias * Math.abs(value) };
    if (!rate) return { depth };
    const these = `at ${rate} Hz, the fades of ${availabilities[i]} %`;
    if (!Number.isFinite(duration.error)) {
      warnings.push(`${these} begin too rarely to be timed; lower the sampling rate`);
      return { depth };
    }
    if (duration.value < RESOLVED_SAMPLES)
      warnings.push(
        `${these} are too brief for the samples, so they come out too long; raise the sampling rate`,
      );
    const seconds = duration.value / rate;
    return {
      depth,
      duration: { value: seconds, error: duration.error / rate + (bias + DURATION_BIAS) * seconds },
    };
  });
  return { fades, rate, warnings };
}

/** Doubles the patterns until the errors are small enough. Durations are in intervals. */
function measure(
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
    if (isEnough || tally.patterns >= patterns.most) return measured;
  }
}
