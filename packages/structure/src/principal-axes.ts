import { determinant } from './anisotropy';
import type { QuadraticForm } from './screen';

/** The eigenvalues of the form M, and the direction of the lesser in radians from x. */
export interface PrincipalAxes {
  readonly least: number;
  readonly greatest: number;
  readonly angle: number;
}

const ISOTROPIC: PrincipalAxes = { least: 1, greatest: 1, angle: 0 };

export function principalAxes(form: QuadraticForm | undefined): PrincipalAxes {
  if (!form) return ISOTROPIC;
  const { xx, xy, yy } = form;
  const greatest = (xx + yy + Math.hypot(yy - xx, 2 * xy)) / 2;
  return {
    least: Math.min(greatest, determinant(form) / greatest),
    greatest,
    angle: Math.atan2(-2 * xy, yy - xx) / 2,
  };
}
