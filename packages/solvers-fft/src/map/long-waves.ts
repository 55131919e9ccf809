import { sumOverDecades } from '@screen/quadrature/internal';
import type { Frame, Point } from '../frame';
import type { Random } from '../numerics/random';
import { crossover } from '../numerics/smooth';
import { varianceDensity } from '../scales';

const OCTAVES = 8;
const WAVES_AN_OCTAVE = 8;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

/**
 * The part of a screen below the wavenumber `edge`, which a periodic square cannot hold: plane waves of
 * random wave vector, so that their spectrum is right on average, and a quadratic for all that is longer.
 * The square is centred on the point `centre` of the screen.
 */
export function drawLongWaves(
  frame: Frame,
  edge: number,
  size: number,
  step: number,
  random: Random,
  centre: Point = [0, 0],
): Float64Array {
  const phase = new Float64Array(size * size);
  const [xs, ys] = centre.map((middle) =>
    Float64Array.from({ length: size }, (_, i) => middle + (i - size / 2) * step),
  );
  const lowest = edge / 2 ** (OCTAVES - 1);
  const turn = 2 * Math.PI * random.uniform();
  for (let wave = 0; wave < OCTAVES * WAVES_AN_OCTAVE; wave++) {
    const k = edge / 2 ** ((wave + random.uniform()) / WAVES_AN_OCTAVE);
    const share = (1 - crossover(k, edge)) * crossover(k, lowest);
    const amplitude = Math.sqrt((share * varianceDensity(frame, k) * k * Math.LN2) / WAVES_AN_OCTAVE);
    const [a, b] = [amplitude * random.normal(), amplitude * random.normal()];
    const [kx, ky] = [k * Math.cos(turn + wave * GOLDEN_ANGLE), k * Math.sin(turn + wave * GOLDEN_ANGLE)];
    const cosines = xs.map((x) => Math.cos(kx * x));
    const sines = xs.map((x) => Math.sin(kx * x));
    for (let row = 0; row < size; row++) {
      const [cos, sin] = [Math.cos(ky * ys[row]), Math.sin(ky * ys[row])];
      const [even, odd] = [a * cos + b * sin, b * cos - a * sin];
      for (let i = 0; i < size; i++) phase[row * size + i] += even * cosines[i] + odd * sines[i];
    }
  }

  const draw = (order: number, share: number) =>
    Math.sqrt(share * momentBelow(frame, lowest, order)) * random.normal();
  const [piston, tiltX, tiltY] = [draw(0, 1), draw(2, 1 / 2), draw(2, 1 / 2)];
  const [focus, astigmatism, twist] = [draw(4, 1 / 4), draw(4, 1 / 8), draw(4, 1 / 8)];
  ys.forEach((y, row) => {
    const level = piston + tiltY * y + ((focus - astigmatism) * y * y) / 2;
    for (let i = 0; i < size; i++) {
      const x = xs[i];
      phase[row * size + i] += level + x * (tiltX + twist * y + ((focus + astigmatism) * x) / 2);
    }
  });
  return phase;
}

/** ∫ P k^order below `edge`. One that diverges is a phase or tilt that nobody can observe, and counts as 0. */
function momentBelow(frame: Frame, edge: number, order: number): number {
  const power = order + frame.dim - frame.lowSlope;
  if (power <= 0) return 0;
  const moment = (k: number) => varianceDensity(frame, k) * k ** order * (1 - crossover(k, edge));
  const from = 1e-3 * Math.min(edge, ...frame.breaks);
  return (
    (moment(from) * from) / power +
    sumOverDecades(
      moment,
      from,
      edge,
      [...frame.breaks, edge / 2].sort((a, b) => a - b),
    )
  );
}
