import { cubic } from '@screen/numerics/internal';

/** The received wave at a run of points. Without a screen the field is 1. */
export interface Samples {
  readonly intensity: Float64Array;
  /** Unwrapped, in radians. */
  readonly phase: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** If it was asked for: the phase that the screen itself adds there, before propagation. Of layers, their sum. */
  readonly screenPhase?: Float64Array;
}

export function allocateSamples(count: number, withScreenPhase = false): Samples {
  const column = () => new Float64Array(count);
  const wave = { intensity: column(), phase: column(), re: column(), im: column() };
  return withScreenPhase ? { ...wave, screenPhase: column() } : wave;
}

/** A view of the samples from number `from` up to `to`. */
export function someSamples(samples: Samples, from: number, to: number): Samples {
  const { intensity, phase, re, im, screenPhase } = samples;
  const cut = (values: Float64Array) => values.subarray(from, to);
  const wave = { intensity: cut(intensity), phase: cut(phase), re: cut(re), im: cut(im) };
  return screenPhase ? { ...wave, screenPhase: cut(screenPhase) } : wave;
}

/** Stores one sample, given its intensity and phase. */
export function setPolar(out: Samples, i: number, intensity: number, phase: number): void {
  out.intensity[i] = intensity;
  out.phase[i] = phase;
  out.re[i] = Math.sqrt(intensity) * Math.cos(phase);
  out.im[i] = Math.sqrt(intensity) * Math.sin(phase);
}

const logarithms = new Float64Array(4);

/** Interpolates an averaged intensity, a fraction `t` past `node`. In its logarithm, so that it stays positive. */
export function positiveCubic(intensity: Float64Array, node: number, t: number): number {
  for (let i = 0; i < 4; i++) logarithms[i] = Math.log(intensity[node - 1 + i]);
  return Math.exp(cubic(logarithms, 1, 1, t));
}
