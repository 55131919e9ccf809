import { PANEL_SIZE } from '@screen/quadrature/internal';
import { expRemainder } from '@screen/special-functions';
import { expandOscillating, placeNodes, positions, SAMPLED_SIZE, type Spacing } from '../line/panel';
import type { CrossGamma } from './cross-gamma';

/** One side of a cusp of γ₁₂: η = cusp + side · y/μ for y > 0. */
export interface CrossBranch {
  readonly gamma: CrossGamma;
  /** The γ₀ about which exp(−γ₁₂) is expanded. */
  readonly reference: number;
  readonly cusp: number;
  readonly side: 1 | -1;
}

const values = new Float64Array(PANEL_SIZE);
const sampled = new Float64Array(SAMPLED_SIZE);

/** exp(−γ) less its expansion to first order about `reference`, with neither cancellation nor overflow. */
export function remainder(gamma: number, reference: number): number {
  const [level, excess] = [Math.exp(-reference), gamma - reference];
  return excess > -1 ? level * expRemainder(excess) : Math.exp(-gamma) - level * (1 - excess);
}

/** A `PanelSampler` of the remainder of exp(−γ₁₂). */
export function crossBranch(branch: CrossBranch, spacing: Spacing, from: number, to: number): Float64Array {
  const { gamma, reference, cusp, side } = branch;
  placeNodes(spacing, from, to);
  for (let i = 0; i < PANEL_SIZE; i++)
    values[i] = remainder(gamma.at(cusp + (side * positions[i]) / gamma.mu), reference);
  return expandOscillating(spacing, values, sampled);
}
