// The scales of a layer that are finer than the lattice. They hold little of S4², but they fill the deepest fades
// behind an aperture, and they set how often a point receiver crosses a level.
import { forEachLogNode } from '@screen/quadrature/internal';
import { besselJ0 } from '@screen/special-functions';
import { varianceDensity } from '../scales';
import { fresnelFilter, type StackLayer } from '../split-step/stack';

export interface FineScales {
  /** What the receiver sees of them is phase that is white across the lattice: its rms, and its correlation over one interval. */
  readonly rms: number;
  readonly memory: number;
  /** What it averages away is an even glow. This phase variance is the share of the power that goes there. */
  readonly glow: number;
}

export interface FineView {
  /** The wavenumber from which scales are fine. */
  readonly edge: number;
  /** The typical one of the collected intensity. */
  readonly wavenumber: number;
  /** From one look to the next. */
  readonly interval: number;
  /** The share of the power at k that the receiver passes, and the share of white noise on the lattice. */
  passes(k: number): number;
  readonly passesWhite: number;
}

/** Beyond this argument, a zero of the sine, the oscillation of cos and J₀ averages out. */
const OSCILLATION_END = 4 * Math.PI;
const DECADES = 8;

export function fineScales(
  { scales: { frame }, velocity, distance }: StackLayer,
  view: FineView,
): FineScales {
  const { dim, breaks } = frame;
  const shift = view.interval * Math.hypot(...velocity);
  let [whole, seen, change, scattered] = [0, 0, 0, 0];
  forEachLogNode(view.edge, view.edge * 10 ** DECADES, breaks, (k, weight) => {
    const variance = weight * varianceDensity(frame, k);
    const passed = variance * view.passes(k);
    whole += variance;
    seen += passed;
    change += passed * (k * shift > OSCILLATION_END ? 1 : 1 - (dim === 1 ? Math.cos : besselJ0)(k * shift));
    // Light that is displaced by less than the scale of the collected pattern still carries that pattern.
    const displacement = k * distance * view.wavenumber;
    scattered += variance * Math.min(fresnelFilter(k, distance) / 2, -Math.expm1(-(displacement ** 2) / 4));
  });
  const white = Math.min(whole, seen / view.passesWhite);
  return {
    rms: Math.sqrt(white),
    memory: seen > change ? 1 - change / seen : 0,
    glow: whole && scattered * (1 - white / whole),
  };
}
