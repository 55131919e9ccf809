import { type Estimate, ScreenError } from '@screen/core';
import { FRESNEL_SPLIT, type RouteContext, type SpectrumEvaluator } from '../../route';
import { spectrumMethod } from '../../spectrum';
import type { Axes } from '../axes';
import type { Sample } from '../sample';

/** I itself, I split into its smooth part and its oscillation, or the smooth part alone. */
export type Part = 'whole' | 'split' | 'smooth';

/** Samples of I along rays, each of which is prepared once. */
export class Sampler {
  private readonly rays = new Map<number, SpectrumEvaluator>();
  /** A table that changes how it samples asks for many of them again. */
  private readonly taken = new Map<string, Sample>();

  constructor(
    private readonly axes: Axes,
    private readonly context: RouteContext,
  ) {}

  /** `negligible` is an absolute error that is good enough. */
  sample(slant: number, mu: number, part: Part, negligible: number): Sample {
    const key = `${slant} ${mu} ${part}`;
    const sample = this.taken.get(key) ?? this.take(slant, mu, part, negligible);
    this.taken.set(key, sample);
    return sample;
  }

  private take(slant: number, mu: number, part: Part, negligible: number): Sample {
    const ray = this.ray(slant);
    const found =
      part === 'whole'
        ? plain(ray.value(mu, negligible))
        : ray.split(Math.max(mu, FRESNEL_SPLIT), negligible);
    const isNumber = Number.isFinite(found.smooth + found.re + found.im) && found.error >= 0;
    if (!isNumber) return plain({ value: 0, error: Infinity });
    return part === 'smooth' ? plain({ value: found.smooth, error: found.error }) : found;
  }

  private ray(slant: number): SpectrumEvaluator {
    const { axes, rays, context } = this;
    const ray = rays.get(slant) ?? spectrumMethod(axes.screen)?.prepare(axes.direction(slant), context);
    if (!ray) throw new ScreenError('the exact solvers have no route to the spectrum of this screen');
    rays.set(slant, ray);
    return ray;
  }
}

function plain({ value, error }: Estimate): Sample {
  return { smooth: value, re: 0, im: 0, error };
}
