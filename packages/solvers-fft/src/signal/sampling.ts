// How fast a signal must be sampled for its fades to be seen.
import type { Scales } from '../scales';
import type { Carrier } from './options';

/** Samples for each radian of the pattern's typical wavenumber, which is about one correlation length. */
const SAMPLES_A_RADIAN = 10;
/** Longer scales tilt the wave, and only shift the pattern. In Fresnel scales. */
export const TILT_LENGTH = 100;

/** A rate that follows the fading, if the scan covers `speed` units of the frame in a second. */
export function resolvingRate(scales: Scales, carriers: readonly Carrier[], speed: number): number {
  const wavenumbers = carriers.map(({ phase, fresnelScale }) => {
    // The pattern has the Fresnel scale, or the coherence length in strong scatter, or that of a small outer scale.
    return Math.max(coherenceWavenumber(scales, phase), medianWavenumber(scales, fresnelScale));
  });
  return rateFor(speed * Math.max(...wavenumbers));
}

/** The same from the typical frequency of the fading, in radians a second. */
export function rateFor(frequency: number): number {
  return roundUp(SAMPLES_A_RADIAN * frequency);
}

/** About 1/s0, with the phase multiplied by `gain`. */
export function coherenceWavenumber(scales: Scales, gain: number): number {
  return scales.bandwidth(1 / gain ** 2, TILT_LENGTH);
}

/** Half of the intensity variance of weak scatter lies above it. To a factor of √2, and at least 1/ρF. */
export function medianWavenumber(scales: Scales, fresnelScale: number): number {
  const above = (edge: number) =>
    scales.total((k) => 1 / (1 + 2 / (k * fresnelScale) ** 4) / (1 + (edge / k) ** 8));
  const half = above(0) / 2;
  let median = 1 / fresnelScale;
  while (median < 1e6 && above(Math.SQRT2 * median) > half) median *= Math.SQRT2;
  return median;
}

/** To 1, 2 or 5 times a power of ten. */
export function roundUp(rate: number): number {
  const decade = 10 ** Math.floor(Math.log10(rate));
  const digit = [1, 2, 5].find((each) => each * decade >= rate) ?? 10;
  return Number((digit * decade).toPrecision(1));
}
