import { PANEL_SIZE, type Piece } from '@screen/quadrature/internal';
import { mapPieces } from '../../pieces';
import { coreBelow, fourierPieces } from '../fourier-pieces';
import type { Branch, Subtracted } from '../kernels';
import type { PanelSampler } from '../panel';
import { harmonicPieces } from './ringing/harmonics';
import { fastestRinging, ringingOnPanel, tailFrom } from './ringing/plan';
import type { Task } from './task';

/** 2 ∫ f exp(iμη) dη on one side of a cusp, where f is exp(−γ) less what is subtracted, and `phase` is μη at the cusp. */
export function branchPieces(
  task: Task,
  side: Branch['side'],
  { subtracted, reference, damping }: Subtracted,
  phase: number,
): Piece[] {
  const { table, screen, mu, plan, context } = task;
  const branch = { table, U: screen.U, mu, side, subtracted, reference, damping };
  const sample: PanelSampler = (spacing, from, to) => {
    task.spend(PANEL_SIZE);
    return context.kernels.line.branch(
      branch,
      spacing,
      from,
      to,
      ringingOnPanel(branch, plan, spacing, from, to),
    );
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

  // The variable is y = μx, in which the cusps are μ² apart.
  const halfWay = (mu * mu) / 2;
  const abel = task.isApart || side === 1;
  const end = abel ? tailFrom(plan, mu) : halfWay;
  const limit = side === 1 ? Infinity : 0.8 * mu * mu;
  // The cusp alone shapes exp(−γ) until γ reaches 1, or x reaches μ.
  const outer = Math.min(1, halfWay);
  const core = side === 0 ? coreBelow(outer, 1e-298, (y) => task.gammaAt(0, y / mu)) : outer;
  const edges: number[] = [];
  for (const { averagedFrom } of plan) if (averagedFrom < Infinity) edges.push(averagedFrom * mu);
  const turn = (from: number, to: number) => fastestRinging(plan, mu, from) * (to - from);
  const range = { core, end, abel, limit, hidesRinging: plan.length > 0, edges, turn };
  const pieces = fourierPieces(sample, range, scaledBy(2 / mu));
  // On a branch that ends half way to the other cusp, ringing may never be averaged.
  if (!edges.some((edge) => side === 1 || edge < halfWay)) return pieces;
  return pieces.concat(mapPieces(harmonicPieces(branch, task), scaledBy(2)));
}
