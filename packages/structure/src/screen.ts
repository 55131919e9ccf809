import { InputError } from './errors';
import { requireNumber } from './require-number';

/** The dimension of the screen itself. */
export type Dimension = 1 | 2;

/** The symmetric matrix M = [[xx, xy], [xy, yy]] of P(μ) = √(det M) P_iso(√(μᵀMμ)). */
export interface QuadraticForm {
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

/** `coefficient · μ^−slope` on `from ≤ μ < to`. */
export interface PowerSegment {
  readonly from: number;
  readonly to: number;
  readonly coefficient: number;
  readonly slope: number;
}

/** An isotropic phase spectrum at unit strength. Wavenumbers are in inverse Fresnel scales. */
export interface Shape {
  /** The name of the model that made it. */
  readonly model: string;
  readonly dim: Dimension;
  /** P(μ)/U, for μ > 0. */
  readonly density: (mu: number) => number;
  /** P falls as μ^−lowSlope towards 0. */
  readonly lowSlope: number;
  /** P falls as μ^−highSlope towards ∞; `Infinity` if it falls faster than any power. */
  readonly highSlope: number;
  /** Where P or its slope is discontinuous, ascending, as far as the model declares it. */
  readonly breaks: readonly number[];
  /** Present for a piecewise power law: contiguous from 0, with P = 0 beyond the last. */
  readonly segments?: readonly PowerSegment[];
  /** For a line that is the projection of a plane: that plane, whose D it shares. */
  readonly plane?: Shape;
  /** D(r)/U in closed form, up to a multiple of r². */
  readonly structure?: (r: number) => number;
}

/** A phase screen. Screens that share a `shape` object share the tables derived from it. */
export interface Screen {
  readonly dim: Dimension;
  /** The strength: P = U · shape.density. */
  readonly U: number;
  readonly shape: Shape;
  /** Absent for an isotropic screen. */
  readonly form?: QuadraticForm;
}

/** What every model takes besides its own parameters. */
export interface ScreenOptions {
  /** Default 1. */
  dim?: Dimension;
  U: number;
  /** Irregularities this many times longer along y than along x: the form diag(1, axialRatio²). */
  axialRatio?: number;
  form?: QuadraticForm;
}

export const SCREEN_OPTIONS = ['dim', 'U', 'axialRatio', 'form'] as const;

const MAX_STRENGTH = 1e30;
const MAX_AXIAL_RATIO = 1e6;

export function requireDimension(dim: unknown = 1): Dimension {
  if (dim === 1 || dim === 2) return dim;
  throw new InputError(`dim = ${String(dim)} is not allowed: it must be 1 or 2`, 'dim');
}

export function createScreen(shape: Shape, options: ScreenOptions): Screen {
  const U = requireStrength(options.U);
  const form = requireForm(shape.dim, options);
  return form ? { dim: shape.dim, U, shape, form } : { dim: shape.dim, U, shape };
}

/** The same screen at another strength. It reuses whatever was tabulated for the first. */
export function withStrength(screen: Screen, U: number): Screen {
  return { ...screen, U: requireStrength(U) };
}

/** The slope p if the screen is one unbounded power law, U μ^−p. */
export function singleSlope({ shape: { segments } }: Screen): number | undefined {
  return segments?.length === 1 && segments[0].to === Infinity ? segments[0].slope : undefined;
}

function requireStrength(U: unknown): number {
  return requireNumber('U', U, { min: 0, max: MAX_STRENGTH });
}

function requireForm(dim: Dimension, { axialRatio, form }: ScreenOptions): QuadraticForm | undefined {
  if (axialRatio === undefined && form === undefined) return undefined;
  if (axialRatio !== undefined && form !== undefined) {
    throw new InputError('give either axialRatio or form, not both', 'form');
  }
  const M = form === undefined ? elongated(axialRatio) : requirePositiveDefinite(form);
  if (M.xx === 1 && M.xy === 0 && M.yy === 1) return undefined;
  if (dim === 2) return M;
  const [name, given] = form ? ['form', showForm(M)] : ['axialRatio', axialRatio];
  throw new InputError(`${name} = ${given} needs dim = 2: a one-dimensional screen has no anisotropy`, name);
}

function elongated(axialRatio: unknown): QuadraticForm {
  const ratio = requireNumber('axialRatio', axialRatio, { min: 1 / MAX_AXIAL_RATIO, max: MAX_AXIAL_RATIO });
  return { xx: 1, xy: 0, yy: ratio * ratio };
}

function requirePositiveDefinite(form: QuadraticForm): QuadraticForm {
  const [xx, xy, yy] = (['xx', 'xy', 'yy'] as const).map((key) => requireNumber(`form.${key}`, form?.[key]));
  if (xx > 0 && xx * yy - xy * xy > 0) return { xx, xy, yy };
  throw new InputError(
    `form = ${showForm(form)} is not positive definite: it needs xx > 0 and xx·yy > xy²`,
    'form',
  );
}

function showForm({ xx, xy, yy }: QuadraticForm): string {
  return `(xx ${xx}, xy ${xy}, yy ${yy})`;
}
