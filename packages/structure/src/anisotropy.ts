import type { QuadraticForm } from './screen';

/** A point or wave vector in the plane of the screen. A plain number lies along x. */
export type Vector = number | readonly [x: number, y: number];

export function components(vector: Vector): readonly [number, number] {
  return typeof vector === 'number' ? [vector, 0] : vector;
}

export function determinant({ xx, xy, yy }: QuadraticForm): number {
  return xx * yy - xy * xy;
}

/** √(μᵀMμ): the wavenumber at which the isotropic spectrum is read. */
export function isotropicWavenumber(form: QuadraticForm | undefined, mu: Vector): number {
  const [x, y] = components(mu);
  if (!form) return Math.hypot(x, y);
  const root = Math.sqrt(form.xx);
  return Math.hypot(root * x + (form.xy / root) * y, (Math.sqrt(determinant(form)) / root) * y);
}

/** L⁻¹r, where M = LLᵀ: coordinates in which the structure function is isotropic. */
export function isotropicLag(form: QuadraticForm | undefined, r: Vector): readonly [number, number] {
  const [x, y] = components(r);
  if (!form) return [x, y];
  const root = Math.sqrt(form.xx);
  return [x / root, ((y - (form.xy / form.xx) * x) * root) / Math.sqrt(determinant(form))];
}
