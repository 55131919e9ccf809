/**
 * The intensity that an aperture collects from an incoherent source: the pattern under the filter
 * A = 2 J₁(μw/2)/(μw/2) · exp(−μ²σ²/2), with sin(μw/2)/(μw/2) for the slit of a line. Manual: method-simulation.md.
 */
import { type QuadraticForm, requireNumber } from '@screen/structure';

/** Over how much of the pattern the intensity is averaged, in Fresnel scales of the first carrier. */
export interface Footprint {
  /** w, the diameter of the aperture. */
  readonly diameter: number;
  /** σ, the standard deviation of the source's brightness along one axis. */
  readonly sigma: number;
  /** Of all that counts. */
  readonly radius: number;
}

const FWHM = Math.sqrt(8 * Math.LN2);
const SIZE = { min: 0, max: 1e4, because: 'in Fresnel scales' };
/** Where a Gaussian is cut off. */
const SIGMAS = 4.5;

/** Undefined for a point receiver and a point source. */
export function readFootprint(given: { aperture?: number; sourceSize?: number }): Footprint | undefined {
  const diameter = requireNumber('aperture', given.aperture ?? 0, SIZE);
  const sigma = requireNumber('sourceSize', given.sourceSize ?? 0, SIZE) / FWHM;
  const radius = diameter / 2 + SIGMAS * sigma;
  return radius > 0 ? { diameter, sigma, radius } : undefined;
}

/** A strip of the footprint that is parallel to the scan. */
export interface Chord {
  /** Its centre in the frame. */
  readonly x: number;
  readonly y: number;
  /** The transform of its weights along x, at multiples of one wavenumber. At 0 all chords add up to 1. */
  readonly response: Float64Array;
}

/**
 * Cuts the footprint into chords at most `rowStep` apart. All weights are positive, so the average is too, even in the
 * deepest fade. The footprint is round on the ground, and so in the frame an ellipse of the shape of Z.
 */
export function cutIntoChords(
  { diameter, sigma }: Footprint,
  { xx, xy, yy }: QuadraticForm,
  { dim, rowStep, spacing, bins }: { dim: 1 | 2; rowStep: number; spacing: number; bins: number },
): Chord[] {
  const wavenumber = spacing * Math.sqrt(dim === 1 ? xx : xx - (xy * xy) / yy);
  const along = (halfWidth: number) =>
    new Float64Array(bins).map((_, bin) => {
      const mu = bin * wavenumber;
      return Math.exp(-0.5 * (mu * sigma) ** 2) * sinc(mu * halfWidth);
    });
  if (dim === 1) return [{ x: 0, y: 0, response: along(diameter / 2) }];

  const [x, y] = [xy / Math.sqrt(yy), Math.sqrt(yy)];
  const rms = Math.hypot(diameter / 4, sigma);
  const gap = Math.min(rowStep / Math.hypot(x, y), rms / 2);
  // Each slice of the disc is shared among the nearest chords. The disc shrinks by as much as that widens it.
  const blur = Math.max(sigma, 0.6 * gap);
  const radius = 2 * Math.sqrt(Math.max(0, rms ** 2 - blur ** 2));
  const slices = 1 + Math.ceil((4 * radius) / gap);
  const responses = new Map<number, Float64Array>();
  for (let slice = 1; slice <= slices; slice++) {
    // The Gauss–Chebyshev rule of the second kind, whose weight is the length of a chord.
    const angle = (Math.PI * slice) / (slices + 1);
    const weight = (2 * Math.sin(angle) ** 2) / (slices + 1);
    const response = along((diameter / 2) * Math.sin(angle));
    for (const [index, share] of gaussianShares((radius * Math.cos(angle)) / gap, blur / gap)) {
      const sum = responses.get(index) ?? new Float64Array(bins);
      for (let bin = 0; bin < bins; bin++) sum[bin] += weight * share * response[bin];
      responses.set(index, sum);
    }
  }
  return Array.from(responses, ([index, response]) => ({ x: x * index * gap, y: y * index * gap, response }));
}

/** How a Gaussian divides among the whole numbers. */
function gaussianShares(centre: number, sigma: number): [index: number, share: number][] {
  const shares: [number, number][] = [];
  for (let index = Math.ceil(centre - SIGMAS * sigma); index <= centre + SIGMAS * sigma; index++)
    shares.push([index, Math.exp(-0.5 * ((index - centre) / sigma) ** 2)]);
  const total = shares.reduce((sum, [, share]) => sum + share, 0);
  return shares.map(([index, share]) => [index, share / total]);
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(x) / x;
}
