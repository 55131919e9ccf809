import { PANEL_SIZE, type Piece } from '@screen/quadrature/internal';
import { coreBelow, fourierPieces } from '../fourier-pieces';
import { type Branch, type LineKernels, tabulatedGamma } from '../kernels';
import type { PanelSampler } from '../panel';
import type { HarmonicContext } from './ringing/harmonic-transform';
import { harmonicPieces } from './ringing/harmonics';
import { fastestRipple, type PlannedRipple, ripplesOnPanel, tailFrom } from './ringing/plan';

export interface BranchContext extends Omit<HarmonicContext, 'finish'> {
  readonly kernels: LineKernels;
  readonly plan: readonly PlannedRipple[];
}

/** 2 ∫ f exp(iμη) dη along one branch, where `phase` is μη at its cusp. */
export function branchPieces(branch: Branch, phase: number, context: BranchContext): Piece[] {
  const { mu, side } = branch;
  const { kernels, plan, separate, negligible, spend } = context;
  const sample: PanelSampler = (spacing, from, to) => {
    spend(PANEL_SIZE);
    return kernels.branch(branch, spacing, from, to, ripplesOnPanel(branch, plan, spacing, from, to));
  };
  const cos = Math.cos(phase);
  const sin = Math.sin(phase);
  const scaledBy = (factor: number) => (piece: Piece) => {
    const { re } = piece;
    const im = side === -1 ? -piece.im : piece.im;
    piece.re = factor * (re * cos - im * sin);
    piece.im = factor * (re * sin + im * cos);
    piece.error = factor * (piece.error + 4 * Number.EPSILON * (Math.abs(re) + Math.abs(im)));
    return piece;
  };

  const edges: number[] = [];
  for (const { averagedFrom } of plan) if (averagedFrom < Infinity) edges.push(averagedFrom * mu);
  const abel = separate || side === 1;
  const end = abel ? tailFrom(plan, mu) : (mu * mu) / 2;
  // The cusp alone shapes exp(−γ) until γ reaches 1, or x reaches μ.
  const outer = Math.min(1, (mu * mu) / 2);
  const core =
    side === 0 ? coreBelow(outer, 1e-298, (y) => branch.U * tabulatedGamma(branch, y / mu)) : outer;
  const limit = side === 1 ? Infinity : 0.8 * mu * mu;
  const turn = (from: number, to: number) => fastestRipple(plan, mu, from) * (to - from);
  const hidesRipple = plan.length > 0;
  const pieces = fourierPieces(
    sample,
    { core, end, abel, limit, hidesRipple, edges, turn },
    scaledBy(2 / mu),
  );
  // On a branch that ends half way to the other cusp, a ripple may never be averaged.
  if (!edges.some((edge) => side === 1 || edge < (mu * mu) / 2)) return pieces;
  return pieces.concat(harmonicPieces(branch, plan, { separate, negligible, spend, finish: scaledBy(2) }));
}
