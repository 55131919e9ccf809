import { Budget, InputError, type Layer, type Limits, requireNumber } from '@screen/core';
import { cubic } from '@screen/numerics/internal';
import type { Screen } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import { trueWavenumber } from '../frame';
import { Lattice } from '../lattice';
import { wholeTurns } from '../numerics/phasor';
import { chooseSeed } from '../numerics/random';
import { allocateSamples, type Samples, setPolar } from '../samples';
import { type Carrier, readCarriers, readLayers } from '../signal/options';
import { Receiver } from '../split-step/receiver';
import { Stack } from '../split-step/stack';
import { layOut } from './layout';
import { MapScreens } from './screens';

export interface MapOptions extends Limits {
  /** Pixels along x. */
  columns: number;
  /** Pixels along y. Default: as many as `columns`. */
  rows?: number;
  /** The side of a pixel, in Fresnel scales. */
  pixel: number;
  /** A whole number. Default: a fresh one, which the result reports. */
  seed?: number;
  /** Further screens on the path. A map is one instant, so their winds do not count. */
  layers?: readonly Layer[];
  /** The frequencies that cross the same screens. Default: only the one that the screen describes. */
  carriers?: readonly Carrier[];
  /** A diameter in Fresnel scales. The intensity is then its mean over a disc about each pixel; the phase is the centre's. */
  aperture?: number;
  /** The full width at half maximum of a Gaussian source, projected onto the screen. It averages as an aperture does. */
  sourceSize?: number;
  /** Also gives `screenPhase`. */
  screenPhase?: boolean;
}

/**
 * The field on the ground, row after row from y = 0. Round a zero of a two-dimensional field the phase
 * cannot be unwrapped, so `phase` is the branch nearest to the phase of the screen above.
 */
export interface FieldMap extends Samples {
  readonly seed: number;
  readonly columns: number;
  readonly rows: number;
  readonly pixel: number;
  /** A map for each carrier. The first is also at the top level. */
  readonly carriers: readonly Samples[];
}

const SIDE = { min: 1, max: 2048, integer: true };

/** The pixels of all the carriers together, in 270 MB. */
const MAX_PIXELS = 2 ** 23;

const checkSpelling = spellingCheck<keyof MapOptions>([
  ...(['columns', 'rows', 'pixel', 'seed', 'signal', 'maxEvaluations'] as const),
  ...(['layers', 'carriers', 'aperture', 'sourceSize', 'screenPhase'] as const),
]);

/** The pattern behind one random two-dimensional screen, or a stack of them. It is not periodic. */
export function simulateFieldMap(screen: Screen, options: MapOptions): FieldMap {
  checkSpelling(options);
  if (screen.dim !== 2) throw new InputError('dim = 1 is not allowed: a map needs dim = 2', 'dim');
  const columns = requireNumber('columns', options?.columns, SIDE);
  const rows = requireNumber('rows', options.rows ?? columns, SIDE);
  const pixel = requireNumber('pixel', options.pixel, { min: 1e-6, max: 1e3 });
  const seed = chooseSeed(options.seed);
  const scalings = readCarriers(options.carriers).map(({ phase, fresnelScale }) => ({
    phase,
    distance: fresnelScale ** 2,
  }));
  requireNumber('the number of pixels of all carriers', columns * rows * scalings.length, {
    max: MAX_PIXELS,
  });
  const { stack, receiver } = readPath(screen, options);

  const { frame } = stack;
  const [across] = frame.place(pixel, 0);
  const [shear, up] = frame.place(0, pixel);
  const extent = Math.max(columns * across + rows * Math.abs(shear), rows * up);
  const layout = layOut(stack, receiver, scalings, across, extent);
  const { size, step } = layout;
  const budget = new Budget(options);
  budget.spend(size * size * stack.layers.length * scalings.length);
  const lattice = new Lattice(frame, size, step);
  const screens = new MapScreens(stack, lattice, layout.taper, seed, budget);
  const screenPhase = options.screenPhase ? screens.totalPhase() : undefined;

  const carriers = scalings.map((carrier) => {
    const { field, phase, tilt } = screens.propagate(carrier);
    const averaged = receiver.isPoint ? undefined : averagedIntensity(field, lattice, receiver);
    const out = allocateSamples(columns * rows, !!screenPhase);
    for (let row = 0, i = 0; row < rows; row++) {
      const fromCentre = row - (rows >> 1);
      const y = size / 2 + (fromCentre * up) / step;
      for (let column = 0; column < columns; column++, i++) {
        const x = size / 2 + ((column - (columns >> 1)) * across + fromCentre * shear) / step;
        const [re, im] = [bicubic(field, size, x, y, 2, 0), bicubic(field, size, x, y, 2, 1)];
        const angle = Math.atan2(im, re);
        const branch = wholeTurns(phase[Math.round(y) * size + Math.round(x)] - angle);
        // Under an aperture of about a step, interpolation can undershoot a deep fade.
        const intensity = averaged ? Math.max(0, bicubic(averaged, size, x, y, 2, 0)) : re * re + im * im;
        setPolar(out, i, intensity, angle + branch + (tilt[0] * x + tilt[1] * y) * step);
        if (out.screenPhase && screenPhase)
          out.screenPhase[i] = carrier.phase * bicubic(screenPhase, size, x, y, 1, 0);
      }
    }
    return out;
  });
  return { seed, columns, rows, pixel, ...carriers[0], carriers };
}

function readPath(screen: Screen, { layers, aperture = 0, sourceSize = 0 }: MapOptions) {
  for (const [i, layer] of readLayers(layers).entries()) {
    if (layer.screen.dim !== 2)
      throw new InputError(`layers[${i}] must have dim = 2, as screen has`, 'layers');
  }
  const stack = new Stack({ screen, layers });
  requireNumber('aperture', aperture, { min: 0 });
  if (requireNumber('sourceSize', sourceSize, { min: 0 }) > 0 && stack.hasDepth) {
    throw new InputError(
      `sourceSize = ${sourceSize} is not allowed in a map behind layers at several distances: use a point source`,
      'sourceSize',
    );
  }
  return { stack, receiver: new Receiver(2, aperture, sourceSize, stack.distance) };
}

/** As the real parts of interleaved complex numbers. */
function averagedIntensity(field: Float64Array, lattice: Lattice, receiver: Receiver): Float64Array {
  const intensity = new Float64Array(field.length);
  for (let i = 0; i < field.length; i += 2) intensity[i] = field[i] ** 2 + field[i + 1] ** 2;
  lattice.transform.forward(intensity);
  lattice.forEachMode((mode, kx, ky) => {
    const mu = trueWavenumber(lattice.frame, kx, ky);
    const response = receiver.apertureResponse(mu) * receiver.sourceResponse(mu);
    intensity[2 * mode] *= response;
    intensity[2 * mode + 1] *= response;
  });
  lattice.transform.inverse(intensity);
  return intensity;
}

const column = new Float64Array(4);

/** Interpolates a square whose nodes hold `parts` numbers each, at x and y in nodes. */
function bicubic(
  values: Float64Array,
  size: number,
  x: number,
  y: number,
  parts: number,
  part: number,
): number {
  const [left, below] = [Math.floor(x), Math.floor(y)];
  for (let j = 0; j < 4; j++)
    column[j] = cubic(values, parts * ((below + j - 1) * size + left) + part, parts, x - left);
  return cubic(column, 1, 1, y - below);
}
