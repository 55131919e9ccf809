// The multiple-scattering series: exp(−γ(η, μ)) is the characteristic function of a sum of scatterings χ,
// which come at the rate 4 P(χ) sin²(χ·μ/2), and I(μ) is the density of that sum at μ. Weak scatter and the
// far tail both keep the term with one scattering. Their error is what a second does to it.
import { type Heading, heading } from './axes';
import { CLIFF, LEAST_DAMPING, type RoughScreen } from './rough-screen';

/** A wave vector μ, by the logarithms of its isotropic lengths as a wavenumber and as the lag in γ. */
export interface Probe {
  readonly k: number;
  readonly lag: number;
}

/** Bounds at one probe, for the isotropic spectrum. */
export interface SingleScatter {
  /** The envelope 2P of the Fresnel oscillation. */
  readonly oscillation: number;
  /** The Fresnel oscillation is damped by exp(−damping). */
  readonly damping: number;
  /** What further scatterings change besides. */
  readonly blur: number;
  /** What I cannot exceed. */
  readonly ceiling: number;
}

export function probe({ lagScale, waveScale }: Heading, mu: number): Probe {
  return { k: Math.log(mu * waveScale), lag: Math.log(mu * lagScale) };
}

/** A quick look at the chief term of the blur, which rules out most wavenumbers. */
export function blurMayMeet(rough: RoughScreen, direction: number, mu: number, tolerance: number): boolean {
  const { k, lag } = probe(heading(rough.axes, direction), mu);
  return 9 * rough.gamma(-k, lag) <= tolerance;
}

export function singleScatter(rough: RoughScreen, { k, lag }: Probe): SingleScatter {
  const { density, slope } = rough.near(k);
  const filter = Math.min(4, Math.exp(2 * (k + lag)));
  // The variance of the small scatterings over μ², plus the number of large ones.
  const spread = rough.gamma(-k, lag);
  const smooth = density * (slope + 3) ** 2 * spread;
  // Many scatterings leave a density that falls away from zero and has unit weight.
  const packed = 10 ** rough.dim * Math.exp(-rough.dim * k);
  const blur =
    filter * (smooth + knotBlur(rough, k, lag, spread)) +
    2 * twoLargeScatterings(rough, k, lag) +
    Math.max(packed * Math.min(1, 8 * spread) ** 4, gaussianCore(rough.dim, k, spread));
  const envelope = filter * density;
  return {
    oscillation: envelope / 2,
    damping: rough.gamma(lag, lag),
    blur,
    // The outline may be a few percent below P.
    ceiling: 1.1 * Math.min(envelope + blur, envelope * Math.exp(-LEAST_DAMPING * spread) + packed),
  };
}

/**
 * Many small scatterings add up to a Gaussian. Along μ its variance is up to twice the rough one, which is a
 * mean over direction and over the filter; across μ it is at least a third of that.
 */
function gaussianCore(dim: number, k: number, spread: number): number {
  if (spread === 0) return 0;
  const widest = Math.min(2 * spread, 1 / (2 * dim));
  return Math.exp(
    (dim * Math.log(Math.PI / widest) + (dim - 1) * Math.log(3)) / 2 - dim * k - 1 / (4 * widest),
  );
}

/** Small scatterings round off the breaks of P that are within their reach. */
function knotBlur(rough: RoughScreen, k: number, lag: number, spread: number): number {
  let sum = 0;
  for (const { at, density, step, kink } of rough.knots) {
    const gap = Math.max(Math.abs(Math.expm1(at - k)), Number.EPSILON);
    if (gap > 0.6) continue;
    if (step) sum += density * Math.min(1, 2 * rough.gamma(-k - Math.log(gap), lag));
    else sum += density * kink * Math.min(spread / gap, 2 * Math.sqrt(spread));
  }
  return sum;
}

/** Two scatterings above μ/2 can add up to μ. Past a cut-off, those at its edge bound all that is left. */
export function twoLargeScatterings(rough: RoughScreen, k: number, lag: number): number {
  let edge = Infinity;
  if (rough.screen.shape.highSlope > CLIFF) {
    for (const { to, slope } of rough.pieces) if (slope <= CLIFF) edge = to;
  }
  const from = Math.min(k, edge) - Math.LN2;
  const corner = Math.LN2 - lag;
  return (
    16 * (rough.moment(4, corner, from, corner, 2) + rough.moment(0, 0, Math.max(from, corner), Infinity, 2))
  );
}
