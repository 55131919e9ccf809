import { fresnelPhase } from '../fresnel-phase';
import { phasesOf } from './phases';
import type { Ray, Sample } from './sample';

/** Beyond this μ, its rounding moves the phase μ² too far. */
export const FIT_REACH = 3000;

/**
 * I split by its own values a few turns of the Fresnel ripple either side of μ, within [from, to]. Near a break
 * the parts that the methods for I give can each have ripples that their sum has not.
 */
export function fitFresnel(
  whole: Ray,
  mu: number,
  from: number,
  to: number,
): { split: Sample; roughness: number } {
  const turnsTo = (edge: number) => ((edge - mu) * (edge + mu)) / (2 * Math.PI);
  const at = (turns: number) => whole(turns === 0 ? mu : Math.sqrt(mu * mu + 2 * Math.PI * turns));
  const { thirds, roughness } = phasesOf(at, turnsTo(from), turnsTo(to));
  const [first, second, third] = thirds.map(({ smooth }) => smooth);
  const smooth = (first + second + third) / 3;
  const [inPhase, across] = [first - smooth, (third - second) / Math.sqrt(3)];
  const [cos, sin] = [Math.cos(fresnelPhase(mu)), Math.sin(fresnelPhase(mu))];
  const error = thirds.reduce((sum, each) => sum + each.error / 2, 0);
  return {
    split: { smooth, re: inPhase * cos + across * sin, im: across * cos - inPhase * sin, error },
    roughness,
  };
}
