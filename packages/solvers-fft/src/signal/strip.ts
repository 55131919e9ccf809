import { sumOverDecades, sumPowerTail } from '@screen/quadrature/internal';
import type { Frame, Spectrum } from '../frame';
import { designLevels, PhaseLine } from './phase-line';
import type { Plan } from './plan';

/** Beyond this mode, a sum over the modes and an integral over ky agree. */
const LOW_MODES = 8;

/**
 * The screen under a scan, endless along x and periodic across it:
 * φ(x, y) = Σ line[m](x) (cos + sin)(2π m y / width). A one-dimensional screen is its first line alone.
 */
export function createStrip(frame: Frame, plan: Plan, seed: number, carriers = 1): PhaseLine[] {
  const { step, size, guard, rows, rowStep } = plan;
  // One carrier reads again only where its blocks overlap. Several read each block, a little shifted.
  const span = carriers > 1 ? size + guard : 2 * guard;
  if (frame.dim === 1) return [PhaseLine.withAllScales(frame, step, seed, span)];

  const spacing = (2 * Math.PI) / (rows * rowStep);
  const across = (kx: number) => (ky: number) => frame.density(Math.sqrt(kx * kx + ky * ky)) / (2 * Math.PI);
  const breaksAcross = (kx: number) =>
    frame.breaks.filter((k) => k > kx).map((k) => Math.sqrt(k * k - kx * kx));
  // What is too fine for the rows is white across them, so every mode takes an equal share.
  const finest = ((rows + 1) / 2) * spacing;
  const unresolved = memoise(
    (kx) => (2 / rows) * sumPowerTail(across(kx), finest, frame.highSlope, [...breaksAcross(kx), kx]),
  );
  const along = (density: (kx: number) => number): Spectrum => ({
    density: (kx) => density(kx) + unresolved(kx),
    lowSlope: frame.lowSlope - 1,
    highSlope: frame.highSlope - 1,
    breaks: frame.breaks,
  });

  // The uniform mode takes all that the others leave, so that the spectrum along the scan is exact.
  const uniform = along((kx) => {
    const P = across(kx);
    const near = 1e-2 * Math.min(kx, spacing);
    let rest = near * P(0) + sumOverDecades(P, near, (LOW_MODES + 0.5) * spacing, breaksAcross(kx));
    for (let mode = 1; mode <= LOW_MODES; mode++) rest -= spacing * P(mode * spacing);
    return 2 * Math.max(0, rest);
  });
  const lines = [PhaseLine.withAllScales(uniform, step, seed, span)];
  for (let mode = 1; mode <= rows / 2; mode++) {
    const ky = mode * spacing;
    const weight = mode === rows / 2 ? 2 * spacing : spacing;
    const spectrum = along((kx) => weight * across(kx)(ky));
    const filters = designLevels(spectrum, step, ky);
    for (const index of [mode, rows - mode]) lines[index] = new PhaseLine(filters, seed, index, span);
  }
  return lines;
}

function memoise(f: (k: number) => number): (k: number) => number {
  const known = new Map<number, number>();
  return (k) => {
    const value = known.get(k) ?? f(k);
    known.set(k, value);
    return value;
  };
}
