import { components, isotropicLag, type Vector } from './anisotropy';
import { InputError } from './errors';
import { requireNumber } from './require-number';
import type { Screen, Shape } from './screen';
import { tabulate } from './table/tabulate';
import { WAVES } from './table/wave';
import { gammaWithRinging, valueWithRinging } from './table/with-ringing';

const LAGS = { min: -1e12, max: 1e12 };

/**
 * The phase structure function D(r) = 2 ∫ P (1 − cos χ·r) dχ/(2π)^d.
 *
 * Where the integral diverges at small χ (lowSlope ≥ dim + 2) this is its finite part, which differs from
 * any D with a distant outer scale by a multiple of r² and may be negative: 2 U C r^α for a single power law.
 * At lowSlope = dim + 2 that multiple is chosen to make D(1) zero.
 */
export function structureFunction(screen: Screen, r: Vector): number {
  const lag = Math.hypot(...lagOn(screen, 'r', r));
  return lag === 0 ? 0 : screen.U * unitStructure(screen.shape, lag);
}

/** The structure interaction function γ(η, μ) = D(η) + D(μ) − D(η + μ)/2 − D(η − μ)/2 (Rino 2013, eq. 8). */
export function gamma(screen: Screen, eta: Vector, mu: Vector): number {
  return prepareGamma(screen)(eta, mu);
}

/** γ of one screen, for the inner loop of a solver. */
export interface PreparedGamma {
  (eta: Vector, mu: Vector): number;
  /** Its estimated error, relative to the size of D at the same lags. */
  readonly error: number;
}

/** {@link gamma} with the table of D looked up once. It loses no digits where one lag is far the shorter. */
export function prepareGamma(screen: Screen): PreparedGamma {
  const table = tabulate(screen.shape);
  const { U, form } = screen;
  const isLag = (x: Vector): x is number => typeof x === 'number' && Math.abs(x) <= LAGS.max;
  const at = (eta: Vector, mu: Vector) => {
    if (!form && isLag(eta) && isLag(mu)) {
      const small = Math.min(Math.abs(eta), Math.abs(mu));
      const large = Math.max(Math.abs(eta), Math.abs(mu));
      return small && U * gammaWithRinging(table, small, large, large - small, large + small, 1);
    }
    const [ax, ay] = lagOn(screen, 'eta', eta);
    const [bx, by] = lagOn(screen, 'mu', mu);
    const [a, b] = [Math.hypot(ax, ay), Math.hypot(bx, by)];
    const [small, large] = [Math.min(a, b), Math.max(a, b)];
    if (small === 0) return 0;
    const [near, far] = [Math.hypot(ax - bx, ay - by), Math.hypot(ax + bx, ay + by)];
    const cosine = Math.min(1, Math.abs(ax * bx + ay * by) / small / large);
    return U * gammaWithRinging(table, small, large, near, far, cosine);
  };
  // A second difference adds up the errors of several values. The test against closed forms checks the factor.
  at.error = 16 * table.error;
  return at;
}

function lagOn({ dim, form }: Screen, name: string, vector: Vector) {
  const [x, y] = components(vector);
  requireNumber(name, x, LAGS);
  requireNumber(name, y, LAGS);
  if (dim === 1 && y !== 0) throw new InputError(`${name} = [${x}, ${y}] needs dim = 2`, name);
  return isotropicLag(form, [x, y]);
}

function unitStructure(shape: Shape, r: number): number {
  if (shape.structure) return requireNumber(`D(${r}) of model "${shape.model}"`, shape.structure(r));
  return trueStructure(shape, r);
}

/** D(r)/U from the table. Unlike a model's closed form, it has its true multiple of r² wherever that is finite. */
export function trueStructure(shape: Shape, r: number): number {
  const table = tabulate(shape);
  const alpha = shape.lowSlope - shape.dim;
  if (alpha === 2) {
    const gauge = table.octaveOf(1);
    return valueWithRinging(table, r, gauge) - valueWithRinging(table, 1, gauge) * r * r;
  }
  // The r² term that an octave leaves out is known where P follows its end slope. A divergent one is
  // read as early as that allows, since it grows with the lag and would swamp the rest.
  const level = (chi: number) => shape.density(chi) * chi ** shape.lowSlope;
  let cut = 2 ** -table.lastOctave;
  const endLevel = level(cut);
  while (alpha > 2 && cut < 1 && Math.abs(level(2 * cut) / endLevel - 1) < 1e-12) cut *= 2;
  return valueWithRinging(table, r, table.octaveOf(1 / cut)) + squareTermBelow(shape, cut) * r * r;
}

/** The coefficient of r² in D/U that comes from χ < `cut`, where P follows its end slope. */
export function squareTermBelow({ dim, density, lowSlope }: Shape, cut: number): number {
  const { measure, series } = WAVES[dim];
  return (measure * series[1] * density(cut) * cut ** (dim + 2)) / (lowSlope - dim - 2);
}
