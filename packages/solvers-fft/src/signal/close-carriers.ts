// Between carriers whose squared Fresnel scales differ by Δ, the wave at k slips in phase by Δ k²/2. So the finest
// and faintest waves are the first to decorrelate, and a grid that would do for each carrier alone can miss them.
import type { Scales } from '../scales';
import type { Carrier } from './options';

/**
 * Frequencies within this ratio are close. Further apart, all those waves have slipped by many turns. It also keeps
 * the finest wave of any grid within the reach, when it is clipped as its neighbour is.
 */
const CLOSE = 1.02;
/** Of the correlation between two carriers: what the grid may add to it, and what earns a warning. */
const NEGLIGIBLE = 5e-4;
const NOTICEABLE = 5e-3;

const distanceOf = ({ fresnelScale }: Carrier) => fresnelScale ** 2;

/**
 * Roughly how much too correlated close carriers are, if the waves beyond `nyquist` are folded below it. Spread
 * evenly there, they keep the mean of cos(Δ k²/2), a Fresnel integral that tends to √(π/Δ) / (2 nyquist).
 */
function falseCorrelation(scales: Scales, carriers: readonly Carrier[], nyquist: number): number {
  let worst = 0;
  for (const carrier of carriers) {
    const distance = distanceOf(carrier);
    const gap = Math.min(...carriers.map((other) => Math.abs(distanceOf(other) - distance) || Infinity));
    if (gap > (CLOSE - 1) * distance) continue;
    const kept = Math.min(1, Math.sqrt(Math.PI / gap) / (2 * nyquist));
    worst = Math.max(worst, kept * scales.shareBeyond(nyquist, carrier.phase));
  }
  return worst;
}

/** The Nyquist wavenumber that close carriers need, from `least` up. */
export function nyquistForCloseCarriers(scales: Scales, carriers: readonly Carrier[], least: number): number {
  let nyquist = least;
  while (nyquist < 1e9 && falseCorrelation(scales, carriers, nyquist) > NEGLIGIBLE) nyquist *= 1.2;
  return nyquist;
}

export function closeCarrierWarnings(
  scales: Scales,
  carriers: readonly Carrier[],
  nyquist: number,
): string[] {
  const excess = falseCorrelation(scales, carriers, nyquist);
  if (excess <= NOTICEABLE) return [];
  const remedy =
    scales.frame.dim === 2 ? 'a one-dimensional screen has a finer grid' : 'an inner scale cures it';
  return [
    `the grid misses the finest waves, so the correlation of close carriers may be ${excess.toPrecision(1)} too high; ${remedy}`,
  ];
}

/**
 * Waves that would stray beyond the reach are held at it, which alters their phase. Where they carry weight, a carrier
 * is clipped as its close neighbour of lower frequency is, so that the two keep their true difference.
 * Returns the squared Fresnel scale by which each carrier is clipped.
 */
export function clipDistances(scales: Scales, carriers: readonly Carrier[], reach: number): number[] {
  const leaders: number[] = [];
  for (const distance of carriers.map(distanceOf).sort((a, b) => b - a)) {
    if (!leaders.some((leader) => leader <= CLOSE * distance)) leaders.push(distance);
  }
  return carriers.map((carrier) => {
    const distance = distanceOf(carrier);
    const leader = leaders.findLast((each) => each >= distance) ?? distance;
    return scales.shareBeyond(reach / distance, carrier.phase) > NEGLIGIBLE ? leader : distance;
  });
}
