import type { Lattice } from '../lattice';
import { varianceDensity } from '../scales';
import type { Path } from '../split-step/path';
import type { Statistic, VarianceBias } from './statistic';

/** A weighted sum of the periodogram. */
type Window = readonly { readonly mode: number; readonly weight: number }[];

/** How the wavenumber of a point reads the plane of modes. */
export type Cut = 'ring' | 'axis' | 'scan';

/** In mode spacings: a parabola needs three modes under it. */
const NARROWEST = 1.6;
const WIDER = 1.7;

/** The scan spectrum of a plane tends to a constant at 0, which the modes across the scan give. A bare screen's grid is long instead. */
export function levelsOff({ isBare, stack }: Path, cut: Cut): boolean {
  return !isBare && cut === 'scan' && stack.frame.dim === 2;
}

/** The share of one screen's Fresnel oscillation that is left at k, in a sum over layers and across a scan. */
export function oscillationLeft(path: Path, cut: Cut, k: number): number {
  if (path.isBare || path.second) return 1;
  const { layers, frame, distance } = path.stack;
  const part = (wave: (angle: number) => number) =>
    layers.reduce((sum, layer) => sum + layer.scales.frame.density(k) * wave(layer.distance * k * k), 0);
  const inStep = Math.hypot(part(Math.cos), part(Math.sin)) / frame.density(k) || 0;
  return levelsOff(path, cut) ? inStep * Math.min(1, 1.5 / (k * Math.sqrt(distance * frame.Z.yy))) : inStep;
}

/**
 * The spectrum at wavenumbers of the frame, times `gain`. Each is a local parabola through the periodogram;
 * how far a narrower one differs shows what the smoothing did.
 */
export function spectrumStatistic(
  lattice: Lattice,
  path: Path,
  bias: VarianceBias,
  { wavenumbers, cut, gain }: { wavenumbers: readonly number[]; cut: Cut; gain: number },
): Statistic {
  const { frame, size, step, spacing } = lattice;
  const { scales, distance } = path.stack;
  const nyquist = Math.PI / step;
  const scanned = frame.dim === 1 || cut === 'scan';
  const phaseSpectrum = (k: number) => (scanned ? Math.PI * varianceDensity(frame, k) : frame.density(k));
  const isLevel = levelsOff(path, cut);
  const readings = wavenumbers.map((wanted) => {
    const k = Math.min(Math.max(wanted, (isLevel ? 3 : 1) * spacing), 0.8 * nyquist);
    // The Fresnel oscillation, which the window must not flatten, is damped by exp(−γ(k, k)).
    const oscillation = oscillationLeft(path, cut, k) * scales.fresnelDamping(k * distance);
    const rate = k * distance * Math.max(1, path.second?.distance ?? 1);
    const narrow = Math.max(NARROWEST * spacing, Math.min(0.15 * k, 0.35 / (rate * oscillation ** 0.25)));
    const flattening = oscillation * Math.min(1, (2 * rate * WIDER * narrow) ** 4 / 504);
    const windows = [WIDER * narrow, narrow].map((width) => windowAt(lattice, cut, k, width));
    const isBelow = isLevel && wanted < k;
    if (isBelow)
      windows[1] = Array.from({ length: size }, (_, mode) => ({ mode, weight: spacing / (2 * Math.PI) }));
    return { wanted, k, flattening, windows, isBelow };
  });
  const windows = [
    windowAt(lattice, cut, nyquist, nyquist / 8),
    ...readings.flatMap(({ windows }) => windows),
  ];
  const variance = path.roughVariance();
  // What the modes that carry the curvature of the missing ones can add to a scan spectrum.
  const restored = path.stack.layers.reduce(
    (sum, layer) => sum + (Math.PI / spacing) * layer.distance ** 2 * layer.scales.curvatureBelow(spacing),
    0,
  );
  const unit = (size * step) ** frame.dim;

  return {
    width: windows.length,
    observe(pattern, sum) {
      const periodogram = pattern.periodogram();
      windows.forEach((window, i) => {
        let power = 0;
        for (const { mode, weight } of window) power += weight * periodogram[mode];
        sum[i] += unit * power;
      });
    },
    estimate(mean) {
      return readings.map(({ wanted, k, flattening, isBelow }, i) => {
        const [wide, narrow] = [mean[2 * i + 1], mean[2 * i + 2]];
        if (isBelow) {
          const value = narrow + ((wide - narrow) * wanted) / k;
          const error =
            Math.abs(value) * (bias(variance) / variance) + Math.abs(wide - narrow) / 2 + restored;
          return { value: gain * value, error: gain * error };
        }
        // A cross-spectrum may be negative.
        const value = path.second ? wide : Math.max(0, wide);
        const passed = path.receiver.envelope(k);
        const decay = phaseSpectrum(2 * nyquist - k) / phaseSpectrum(nyquist);
        const finest = path.receiver.isPoint ? Math.abs(mean[0]) : 4 * passed * phaseSpectrum(nyquist);
        const aliases = finest * (decay < 1 ? decay : 1 / 4);
        // The longest modes carry the curvature of those that are missing.
        const nearLongest = (2 * spacing) ** 4 / (k ** 4 + (2 * spacing) ** 4);
        const offGrid =
          wanted === k ? 0 : Math.abs(value) + 4 * phaseSpectrum(wanted) * Math.min(1, wanted ** 4 / 4);
        const smoothing =
          Math.abs(wide - narrow) + 2 * flattening * passed * phaseSpectrum(k) + (value - wide);
        const error =
          Math.abs(value) * (bias(variance) / variance) +
          nearLongest * (isLevel ? restored : Math.abs(value)) +
          smoothing +
          aliases +
          offGrid;
        return { value: gain * value, error: gain * error };
      });
    },
  };
}

function windowAt({ frame, size, spacing }: Lattice, cut: Cut, k: number, width: number): Window {
  const [centre, reach] = [k / spacing, width / spacing];
  const near = (middle: number) =>
    Array.from(
      { length: 2 * Math.ceil(reach) + 1 },
      (_, i) => Math.round(middle) - Math.ceil(reach) + i,
    ).filter((cycle) => Math.abs(cycle - middle) < reach);
  const wrap = (cycle: number) => ((cycle % size) + size) % size;
  const fit = (middle: number) => {
    const cycles = near(middle);
    const weights = parabolaWeights(cycles.map((cycle) => (cycle - middle) / reach));
    return cycles.map((cycle, i) => ({ mode: wrap(cycle), weight: weights[i] }));
  };
  if (frame.dim === 1) return fit(centre);
  if (cut === 'ring') {
    const ring: { mode: number; offset: number }[] = [];
    const outer = Math.ceil(centre + reach);
    for (let x = 0; x <= outer; x++) {
      for (let y = x ? -outer : 1; y <= outer; y++) {
        const offset = (Math.sqrt(x * x + y * y) - centre) / reach;
        if (Math.abs(offset) < 1) ring.push({ mode: wrap(x) * size + wrap(y), offset });
      }
    }
    const weights = parabolaWeights(ring.map(({ offset }) => offset));
    return ring.map(({ mode }, i) => ({ mode, weight: weights[i] }));
  }
  const across =
    cut === 'axis'
      ? fit(0)
      : Array.from({ length: size }, (_, mode) => ({ mode, weight: spacing / (2 * Math.PI) }));
  return fit(centre).flatMap((x) =>
    across.map((y) => ({ mode: x.mode * size + y.mode, weight: x.weight * y.weight })),
  );
}

/** The weights that give, at 0, the least-squares parabola through points at offsets u, weighted by 1 − u². */
function parabolaWeights(offsets: readonly number[]): number[] {
  const [, m1, m2, m3, m4] = [0, 1, 2, 3, 4].map((n) =>
    offsets.reduce((sum, u) => sum + (1 - u * u) * u ** n, 0),
  );
  const [a, b, c] = [m2 * m4 - m3 * m3, m2 * m3 - m1 * m4, m1 * m3 - m2 * m2];
  const weights = offsets.map((u) => (1 - u * u) * (a + b * u + c * u * u));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}
