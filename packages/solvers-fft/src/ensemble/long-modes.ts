// What the few longest modes of a periodic grid get wrong, and how it is mended or measured.
import type { Lattice } from '../lattice';
import { fresnelFilter, type StackLayer } from '../split-step/stack';

/** Leaves what lies below `edge`, smoothly enough for a sum over modes to match an integral. */
const below = (k: number, edge: number) => Math.exp(-((k / edge) ** 4));

/**
 * Scales longer than the grid enter γ only through the fourth moments of P, since a tilt moves the pattern
 * and changes nothing. Whatever the modes lack of those moments is given to the longest of them.
 */
export function restoreCurvature(variances: Float64Array, lattice: Lattice, layer: StackLayer): void {
  const { frame, size, spacing } = lattice;
  const taper = (k: number) => below(k, 3 * spacing);
  const whole = layer.scales.total((k) => (k / spacing) ** 4 * taper(k));
  // The means of cos⁴ and of cos² sin² over a circle.
  let [along, mixed] = frame.dim === 1 ? [whole, 0] : [(3 / 8) * whole, whole / 8];
  const { density } = layer.scales.frame;
  forEachLongMode(lattice, 8, (x, y, cells) => {
    const k = spacing * Math.hypot(x, y);
    const weight = cells * density(k) * taper(k);
    along -= weight * x ** 4;
    mixed -= weight * (x * y) ** 2;
  });
  const share = (modes: number[], variance: number) => {
    for (const mode of modes) variances[mode] = Math.max(0, variances[mode] + variance / modes.length);
  };
  const last = size - 1;
  share([1, last], along - mixed);
  if (frame.dim === 1) return;
  share([size, last * size], along - mixed);
  share([size + 1, size + last, last * size + 1, last * size + last], mixed);
}

/** The variance of the tilt along one axis that the modes, of these amplitudes, lack. */
export function missingTilt(amplitudes: Float32Array, lattice: Lattice, { scales }: StackLayer): number {
  const { frame, size, spacing, points } = lattice;
  const taper = (k: number) => below(k, 3 * spacing);
  const cell = (spacing / (2 * Math.PI)) ** frame.dim;
  let missing = scales.tiltVariance(taper);
  forEachLongMode(lattice, 8, (x, y, cells) => {
    const k = spacing * Math.hypot(x, y);
    missing -= (cells / cell) * amplitudes[(x * points) / size + y] ** 2 * k * k * taper(k);
  });
  return missing / frame.dim;
}

/** A sum over the modes against the integral, under a smooth filter that leaves out the restored ones. */
export function graininess(
  lattice: Lattice,
  layers: readonly StackLayer[],
  envelope: (k: number) => number = () => 1,
): number {
  const { size, spacing } = lattice;
  const top = Math.min(size / 2, lattice.frame.dim === 1 ? 4096 : 128);
  let [misplaced, variance] = [0, 0];
  for (const { scales, distance, anisotropicDensity } of layers) {
    const fresnel = (k: number) => fresnelFilter(k, distance) * envelope(k);
    const filter = (k: number) => fresnel(k) * (below(k, (top / 2) * spacing) - below(k, 3 * spacing));
    let difference = scales.total(filter);
    forEachLongMode(lattice, top, (x, y, cells) => {
      const [kx, ky] = [x * spacing, y * spacing];
      const k = Math.sqrt(kx * kx + ky * ky);
      const density = anisotropicDensity
        ? (anisotropicDensity(kx, ky) + anisotropicDensity(kx, -ky)) / 2
        : scales.frame.density(k);
      difference -= cells * density * filter(k);
    });
    misplaced += Math.abs(difference);
    variance += scales.total(fresnel);
  }
  return misplaced && misplaced / variance;
}

/** Visits one quadrant, in cycles, with the area dk/(2π)^d of all the modes that mirror each. */
function forEachLongMode(
  { frame, spacing }: Lattice,
  top: number,
  visit: (x: number, y: number, cells: number) => void,
): void {
  const cell = (spacing / (2 * Math.PI)) ** frame.dim;
  for (let x = 0; x <= top; x++) {
    for (let y = x ? 0 : 1; y <= (frame.dim === 1 ? 0 : top); y++) visit(x, y, (x && y ? 4 : 2) * cell);
  }
}
