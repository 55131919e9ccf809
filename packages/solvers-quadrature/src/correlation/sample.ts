import type { SplitSpectrum } from '../route';

/** A spectrum at one wavenumber. Below the Fresnel split, `smooth` is all of it and the oscillation is 0. */
export type Sample = Omit<SplitSpectrum, 'evaluations'>;

/** Samples along one direction. */
export type Ray = (mu: number) => Sample;

export function wholeOf({ smooth, re, im }: Sample, mu: number): number {
  return smooth + re * Math.cos(mu * mu) - im * Math.sin(mu * mu);
}

export function scaled({ smooth, re, im, error }: Sample, factor: number): Sample {
  const size = Math.abs(factor);
  return { smooth: factor * smooth, re: factor * re, im: factor * im, error: size && size * error };
}
