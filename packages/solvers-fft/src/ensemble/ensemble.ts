import { Lattice } from '../lattice';
import { setPhasor } from '../numerics/phasor';
import { Purpose, Random } from '../numerics/random';
import type { Scales } from '../scales';
import type { Grid } from './grid';

/** Independent intensity patterns on one periodic grid. */
export class Ensemble {
  readonly lattice: Lattice;
  /** The share of S4² that the modes misplace where the spectrum has features finer than their spacing. */
  readonly graininess: number;
  private readonly amplitudes: Float64Array;
  private readonly screens: Float64Array;
  private readonly field: Float64Array;
  private drawn = 0;

  constructor(
    scales: Scales,
    { size, step }: Grid,
    private readonly seed: number,
  ) {
    this.lattice = new Lattice(scales.frame, size, step);
    const variances = this.lattice.modeVariances(scales.frame.density);
    restoreCurvature(variances, this.lattice, scales);
    this.graininess = graininess(this.lattice, scales);
    this.amplitudes = variances.map(Math.sqrt);
    this.screens = new Float64Array(2 * this.lattice.points);
    this.field = new Float64Array(2 * this.lattice.points);
  }

  /** The next pattern's intensity less its mean, 1, as interleaved complex numbers. The caller may overwrite it. */
  nextFluctuation(): Float64Array {
    const { lattice, screens, field } = this;
    const part = this.drawn % 2;
    if (part === 0)
      lattice.drawScreens(this.amplitudes, new Random(Purpose.ensemble, this.seed, this.drawn), screens);
    this.drawn++;
    for (let i = 0; i < field.length; i += 2) setPhasor(field, i, screens[i + part]);
    lattice.propagate(field);
    for (let i = 0; i < field.length; i += 2) {
      field[i] = field[i] * field[i] + field[i + 1] * field[i + 1] - 1;
      field[i + 1] = 0;
    }
    return field;
  }
}

/**
 * Scales longer than the grid enter γ only through the fourth moments of P, since a tilt moves the pattern
 * and changes nothing. Whatever the modes lack of those moments is given to the longest of them.
 */
function restoreCurvature(variances: Float64Array, lattice: Lattice, scales: Scales): void {
  const { frame, size, spacing } = lattice;
  const taper = (k: number) => Math.exp(-((k / (3 * spacing)) ** 4));
  const whole = scales.total((k) => (k / spacing) ** 4 * taper(k));
  // The means of cos⁴ and of cos² sin² over a circle.
  let [along, mixed] = frame.dim === 1 ? [whole, 0] : [(3 / 8) * whole, whole / 8];
  forEachLongMode(lattice, 8, (x, y, variance) => {
    const weight = variance * taper(spacing * Math.hypot(x, y));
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

/** A sum over the modes against the integral, under a smooth filter that leaves out the restored ones. */
function graininess(lattice: Lattice, scales: Scales): number {
  const { size, spacing } = lattice;
  const top = Math.min(size / 2, lattice.frame.dim === 1 ? 4096 : 128);
  const fresnel = (k: number) => k ** 4 / (1 + k ** 4 / 2);
  const below = (k: number, modes: number) => Math.exp(-((k / (modes * spacing)) ** 4));
  const filter = (k: number) => fresnel(k) * (below(k, top / 2) - below(k, 3));
  let difference = scales.total(filter);
  forEachLongMode(lattice, top, (x, y, variance) => {
    difference -= variance * filter(spacing * Math.hypot(x, y));
  });
  return difference && Math.abs(difference) / scales.total(fresnel);
}

/** Visits one quadrant, in cycles, with the variance of all the modes that mirror each. */
function forEachLongMode(
  { frame, spacing }: Lattice,
  top: number,
  visit: (x: number, y: number, variance: number) => void,
): void {
  const cell = (spacing / (2 * Math.PI)) ** frame.dim;
  for (let x = 0; x <= top; x++) {
    for (let y = x ? 0 : 1; y <= (frame.dim === 1 ? 0 : top); y++) {
      visit(x, y, (x && y ? 4 : 2) * cell * frame.density(spacing * Math.hypot(x, y)));
    }
  }
}
