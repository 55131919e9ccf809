import { determinant, isotropicWavenumber, type Vector } from './anisotropy';
import { requireNumber } from './require-number';
import type { Screen } from './screen';

/** The phase spectrum P(μ), two-sided, for μ ≠ 0. */
export function phaseSpectrum({ U, shape, form }: Screen, mu: Vector): number {
  const wavenumber = requireNumber('|mu|', isotropicWavenumber(form, mu), { above: 0 });
  return U * (form ? Math.sqrt(determinant(form)) : 1) * shape.density(wavenumber);
}
