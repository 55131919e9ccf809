import type { Taper } from '../../../ringing/taper';
import type { Medium } from '../../kernels';

/** Where every taper starts out, in μ₀r. */
export const FIRST_CENTRE = 46;

export interface Plan {
  /** Under tapers at {@link FIRST_CENTRE}, which is good enough to weigh what any taper removes. */
  readonly medium: Medium;
  readonly tapers: readonly Taper[];
  /** The eigenvalues of the form. */
  readonly minor: number;
  readonly major: number;
  /** An error in S4² that is not worth reducing. */
  readonly negligible: number;
  /** The Fresnel phase up to which the weight may not be tapered. */
  flat: number;
}
