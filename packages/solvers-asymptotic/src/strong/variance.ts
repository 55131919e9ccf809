import type { Estimate } from '@screen/core';
import type { GammaParts, RoughScreen } from '../rough-screen';
import { areaWithin, coherenceSum, RANGE } from './coherence-sum';

/** Empirical: multiples of the rough sums that cover the distance to the exact S4² about twice over. */
const EDGE_MARGIN = 3;
const CORE_MARGIN = 6;

/**
 * Whether S4 stays above 1 as U → ∞. It takes α₁ > 2 at low wavenumbers; and the small scales, whose
 * γ goes as μ^−α₂ where the lenses' goes as μ^(α₁−4), must die out first, or they blur every focus.
 */
export function focuses({ dim, screen: { shape } }: RoughScreen): boolean {
  return shape.lowSlope > dim + 2 && shape.lowSlope + shape.highSlope > 2 * dim + 4;
}

/**
 * The high-frequency part of S4² as U → ∞: Rino (2013), equations 27, 29 and 36. The anisotropic form is
 * their integral over angle, done in closed form.
 */
export function highFrequencyLimit(rough: RoughScreen): number {
  if (!focuses(rough)) return 1;
  const alpha = rough.screen.shape.lowSlope - rough.dim;
  const { least, greatest } = rough.axes;
  const ratio = least / greatest;
  const shape = rough.dim === 1 ? 1 : (1 + ratio) / Math.sqrt((1 - ratio) ** 2 + (4 * ratio) / (alpha - 1));
  return (2 * shape) / (4 - alpha);
}

/** By the symmetry of γ the high-frequency part is half of <I²>, and has half its error. */
export function highFrequencyVariance(rough: RoughScreen): Estimate {
  const value = highFrequencyLimit(rough);
  const alpha = rough.screen.shape.lowSlope - rough.dim;
  // Where γ is locally a product of powers, that part is 1 + quartic/quadratic.
  const excess = focuses(rough) ? (alpha - 2) / (4 - alpha) : 0;
  const { edge, core } = coherenceSum(rough, (parts) => {
    const curved = parts.quartic + parts.quadratic;
    return curved > 0 ? misfit(parts, excess) / curved : 0;
  });
  const corner = rough.gammaParts(-RANGE, RANGE);
  const beyond = Math.min(1, 10 * (corner.quartic + corner.quadratic + corner.flat));
  const offGrid = corner.quadratic > 0 ? (beyond * misfit(corner, excess)) / corner.quadratic : 0;
  const error =
    rough.dim * EDGE_MARGIN * (edge + offGrid + excess * blurredShare(rough, corner)) +
    CORE_MARGIN * core * value;
  return { value, error: error + 8 * Number.EPSILON * value };
}

export function limitingVariance(rough: RoughScreen): Estimate {
  const { value, error } = highFrequencyVariance(rough);
  return { value: 2 * value - 1, error: 2 * error };
}

/**
 * The share of the area in which the small scales still hide the lenses, if it ends below the grid.
 * Out there each of the two is one power law.
 */
function blurredShare(rough: RoughScreen, corner: GammaParts): number {
  if (!focuses(rough) || corner.flat < 0.1 || corner.quartic === 0) return 0;
  const { lowSlope, highSlope } = rough.screen.shape;
  const shorter = Math.log(corner.flat) / (highSlope - rough.dim);
  const longer = (2 * shorter - Math.log(corner.quartic)) / (lowSlope - rough.dim - 2);
  return areaWithin(rough, longer - shorter);
}

function misfit({ quartic, quadratic }: GammaParts, excess: number): number {
  return Math.abs(quartic - excess * quadratic);
}
