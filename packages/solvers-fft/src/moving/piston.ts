// The phase of the scales that are longer than a lattice. They do not scintillate, but hold most of a record's phase.
import { sumOverDecades } from '@screen/quadrature/internal';
import type { Lattice } from '../lattice';
import { PhaseLine } from '../signal/phase-line';
import { ScreenReader } from '../signal/screen-reader';
import { type LayerModes, RENEWAL } from './screen';

const below = (k: number, edge: number) => Math.exp(-((k / edge) ** 4));
/** In units of the edge: nothing is left beyond. */
const END = 3;
const NODES_AN_OCTAVE = 4;

/** Their sum over the layers, as a function of time. */
export function createPiston(
  layers: readonly LayerModes[],
  lattice: Lattice,
  seed: number,
): (time: number) => number {
  const moving = layers
    .filter(({ layer }) => Math.hypot(...layer.velocity) > 0)
    .map((modes) => ({
      frame: modes.layer.scales.frame,
      speed: Math.hypot(...modes.layer.velocity),
      edge: edgeOf(modes, lattice),
    }));
  const spectrum = (omega: number) =>
    moving.reduce((sum, { frame: { dim, density, breaks }, speed, edge }) => {
      const kx = omega / speed;
      if (kx > END * edge) return sum;
      const P = (ky: number) => density(Math.hypot(kx, ky)) * below(Math.hypot(kx, ky), edge);
      const near = 1e-2 * kx;
      return (
        sum +
        (dim === 1 ? P(0) : (near * P(0) + sumOverDecades(P, near, END * edge, breaks)) / Math.PI) / speed
      );
    }, 0);
  const step = 0.25 / Math.max(...moving.map(({ speed, edge }) => speed * edge));
  const { dim, lowSlope } = lattice.frame;
  const line = PhaseLine.withAllScales(
    { density: interpolateInLog(spectrum), lowSlope: lowSlope + 1 - dim, highSlope: 2, breaks: [] },
    step,
    seed,
  );
  const reader = new ScreenReader([line]);
  return (time) => reader.at(time / step);
}

/** The edge below which scales must be added, for the phase of a layer to change as fast as it should. */
function edgeOf({ layer, amplitudes }: LayerModes, lattice: Lattice): number {
  const { spacing, frame } = lattice;
  const top = 4 * spacing;
  // The renewal of the screen changes its phase too.
  const renewal = frame.dim * (spacing / (4 * RENEWAL)) ** 2;
  let held = 0;
  lattice.forEachMode((mode, kx, ky) => {
    const square = kx * kx + ky * ky;
    if (square < (END * top) ** 2)
      held += amplitudes[mode] ** 2 * (square + renewal) * below(Math.sqrt(square), top);
  });
  let [low, high] = [0.1 * spacing, 2 * spacing];
  while (high > 1.01 * low) {
    const edge = Math.sqrt(low * high);
    if (layer.scales.total((k) => k * k * (below(k, top) - below(k, edge))) > held) low = edge;
    else high = edge;
  }
  return low;
}

/** A filter's design asks for thousands of frequencies, and each is an integral. */
function interpolateInLog(f: (x: number) => number): (x: number) => number {
  const known = new Map<number, number>();
  const node = (index: number) => {
    const value = known.get(index) ?? f(2 ** (index / NODES_AN_OCTAVE));
    known.set(index, value);
    return value;
  };
  return (x) => {
    const place = NODES_AN_OCTAVE * Math.log2(x);
    const index = Math.floor(place);
    return node(index) ** (index + 1 - place) * node(index + 1) ** (place - index);
  };
}
