import { Budget, InputError, type Limits, requireNumber } from '@screen/core';
import { cubic } from '@screen/numerics/internal';
import type { Screen } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import { createFrame } from '../frame';
import { Lattice } from '../lattice';
import { multiply, setPhasor, wholeTurns } from '../numerics/phasor';
import { chooseSeed, Purpose, Random } from '../numerics/random';
import { crossover, smoothStep } from '../numerics/smooth';
import { allocateSamples, type Samples } from '../samples';
import { Scales } from '../scales';
import { type Layout, layOut } from './layout';
import { drawLongWaves } from './long-waves';

export interface MapOptions extends Limits {
  /** Pixels along x. */
  columns: number;
  /** Pixels along y. Default: as many as `columns`. */
  rows?: number;
  /** The side of a pixel, in Fresnel scales. */
  pixel: number;
  /** A whole number. Default: a fresh one, which the result reports. */
  seed?: number;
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
}

const SIDE = { min: 1, max: 2048, integer: true };

const checkSpelling = spellingCheck<keyof MapOptions>([
  'columns',
  'rows',
  'pixel',
  'seed',
  'signal',
  'maxEvaluations',
]);

/** The pattern behind one random two-dimensional screen. It is not periodic. */
export function simulateFieldMap(screen: Screen, options: MapOptions): FieldMap {
  checkSpelling(options);
  if (screen.dim !== 2) throw new InputError('dim = 1 is not allowed: a map needs dim = 2', 'dim');
  const columns = requireNumber('columns', options?.columns, SIDE);
  const rows = requireNumber('rows', options.rows ?? columns, SIDE);
  const pixel = requireNumber('pixel', options.pixel, { min: 1e-6, max: 1e3 });
  const seed = chooseSeed(options.seed);

  const frame = createFrame(screen);
  const [across] = frame.place(pixel, 0);
  const [shear, up] = frame.place(0, pixel);
  const extent = Math.max(columns * across + rows * Math.abs(shear), rows * up);
  const layout = layOut(new Scales(frame), across, extent);
  const { size, step } = layout;
  new Budget(options).spend(size * size);
  const wave = propagate(new Lattice(frame, size, step), layout, new Random(Purpose.map, seed));

  const out = allocateSamples(columns * rows);
  for (let row = 0, i = 0; row < rows; row++) {
    const y = row - (rows >> 1);
    for (let column = 0; column < columns; column++, i++) {
      const x = column - (columns >> 1);
      sample(wave, size, size / 2 + (x * across + y * shear) / step, size / 2 + (y * up) / step, out, i);
    }
  }
  return { seed, columns, rows, pixel, ...out };
}

/** The received field is `field · exp(i (tiltX x + tiltY y))`, with x and y in nodes. */
interface Wave {
  readonly field: Float64Array;
  /** Of the screen, less the same tilt. */
  readonly phase: Float64Array;
  readonly tiltX: number;
  readonly tiltY: number;
}

/** The mean tilt is set aside: it only shifts a pattern whose statistics are the same everywhere. */
function propagate(lattice: Lattice, { size, step, taper }: Layout, random: Random): Wave {
  const { frame, points } = lattice;
  const edge = 4 * lattice.spacing;
  const phase = drawLongWaves(frame, edge, size, step, random);
  const centre = (size * size + size) / 2;
  const slope = (stride: number) =>
    (phase[centre + (size / 4) * stride] - phase[centre - (size / 4) * stride]) / (size / 2);
  const [tiltX, tiltY] = [slope(1), slope(size)];
  const fade = Float64Array.from({ length: size }, (_, i) => smoothStep(Math.min(i, size - 1 - i) / taper));
  const rim = new Float64Array(2);
  setPhasor(rim, 0, phase[centre] - ((tiltX + tiltY) * size) / 2);

  const field = new Float64Array(2 * points);
  const periodic = new Float64Array(2 * points);
  const amplitudes = lattice.modeVariances((k) => crossover(k, edge) * frame.density(k)).map(Math.sqrt);
  lattice.drawScreens(amplitudes, random, periodic);
  for (let y = 0, i = 0; y < size; y++) {
    for (let x = 0; x < size; x++, i++) {
      phase[i] -= tiltX * x + tiltY * y;
      setPhasor(field, 2 * i, phase[i]);
      const loss = 1 - fade[x] * fade[y];
      field[2 * i] += loss * (rim[0] - field[2 * i]);
      field[2 * i + 1] += loss * (rim[1] - field[2 * i + 1]);
      phase[i] += periodic[2 * i];
      setPhasor(periodic, 2 * i, periodic[2 * i]);
    }
  }
  multiply(field, periodic);
  lattice.propagate(field);
  return { field, phase, tiltX, tiltY };
}

const column = new Float64Array(4);

function sample(
  { field, phase, tiltX, tiltY }: Wave,
  size: number,
  x: number,
  y: number,
  out: Samples,
  i: number,
) {
  const [left, below] = [Math.floor(x), Math.floor(y)];
  const read = (part: number) => {
    for (let j = 0; j < 4; j++)
      column[j] = cubic(field, 2 * ((below + j - 1) * size + left) + part, 2, x - left);
    return cubic(column, 1, 1, y - below);
  };
  const [re, im] = [read(0), read(1)];
  const angle = Math.atan2(im, re);
  out.intensity[i] = re * re + im * im;
  out.phase[i] =
    angle + wholeTurns(phase[Math.round(y) * size + Math.round(x)] - angle) + tiltX * x + tiltY * y;
  out.re[i] = Math.sqrt(out.intensity[i]) * Math.cos(out.phase[i]);
  out.im[i] = Math.sqrt(out.intensity[i]) * Math.sin(out.phase[i]);
}
