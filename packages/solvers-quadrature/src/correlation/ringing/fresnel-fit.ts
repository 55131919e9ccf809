import { fresnelPhase } from '../../fresnel-phase';
import type { Ray, Sample } from '../sample';
import { distance, isSmoother, phasesOf } from './phases';

/** Beyond this μ, its rounding moves the phase μ² too far. */
const FIT_REACH = 3000;

interface Fit {
  readonly split: Sample;
  /** The size of what oscillates in I at other frequencies. */
  readonly roughness: number;
}

/**
 * I split by its own values a few turns of the Fresnel oscillation either side of μ, within [from, to]. Near a break
 * the parts that the methods for I give can each have ringing that their sum has not.
 */
export function fitFresnel(whole: Ray, mu: number, from: number, to: number): Fit {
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

/** I split with the amplitude of `oscillation`. Whatever that amplitude lacks stays in the smooth part. */
export function lessFresnel(whole: Ray, oscillation: Ray): Ray {
  return (mu) => {
    const [{ smooth, error }, { re, im }] = [whole(mu), oscillation(mu)];
    const phase = fresnelPhase(mu);
    return { smooth: smooth - re * Math.cos(phase) + im * Math.sin(phase), re, im, error };
  };
}

/** Whether the fit is rid of ringing of about `error` that the `split` of a method has from μ = `start` to `end`. */
export function fitsBetter(
  fit: (mu: number) => Fit,
  split: Ray,
  start: number,
  end: number,
  error: number,
): boolean {
  if (end > FIT_REACH || end * end - start * start < 32 * Math.PI) return false;
  const middle = Math.sqrt(start * end);
  const { split: fitted, roughness } = fit(middle);
  const gap = distance(fitted, split(middle));
  if (!(gap > error / 30 && gap > 8 * roughness)) return false;
  // At any one place the ringing of a break may happen to keep step with the Fresnel oscillation.
  const places = [middle, Math.sqrt(start * middle), Math.sqrt(middle * end)];
  return places.every((mu) => isSmoother((at) => fit(at).split, split, mu, Math.PI / mu));
}
