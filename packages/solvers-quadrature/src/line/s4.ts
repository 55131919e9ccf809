import type { Estimate } from '@screen/core';
import { PANEL_SIZE, type Piece, refine } from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import type { RouteContext } from '../route';
import { fadeForS4 } from './fade';
import { coreBelow, fourierPieces, TAIL_START } from './fourier-pieces';
import { Hyperbolas } from './hyperbolas';
import { expandOscillating, type PanelSampler, placeNodes, positions, SAMPLED_SIZE } from './panel';

const products = new Float64Array(PANEL_SIZE);
const values = new Float64Array(PANEL_SIZE);
const sampled = new Float64Array(SAMPLED_SIZE);

/**
 * S4² = (4/π) ∫₀^∞ cos s ds ∫₀^∞ [exp(−γ) − 1] dv, with η = √s e^−v and μ = √s e^v. Only the outer
 * integral oscillates, and at unit frequency.
 */
export function lineS4(screen: Screen, context: RouteContext): Estimate {
  const { tolerance, budget } = context;
  const before = budget.spent;
  const faded = fadeForS4(screen, tolerance);
  const { table, quietFrom, correction, error: fadeError } = faded;
  const hyperbolas = new Hyperbolas(faded, screen, context);
  const onDiagonal = (root: number) => screen.U * table.gamma(root, root, 0, 2 * root, 1);
  const finest = Math.max(tolerance / 100, Math.min(1 / 4, ...faded.ripples.map(({ mu }) => 4 / mu ** 2)));
  // Each hyperbola starts at η + μ = 2√s. An opaque model may hide any scale near s = 0.
  const turn = (from: number, to: number) =>
    from === 0 && !screen.shape.segments
      ? Infinity
      : Math.max(
          0,
          ...faded.ripples.map(
            ({ mu, until }) => 2 * mu * (Math.min(Math.sqrt(to), until) - Math.sqrt(from)),
          ),
        );
  const core = coreBelow(finest, tolerance / 100, (s) => onDiagonal(Math.sqrt(s)));
  const end = Math.max(TAIL_START, quietFrom);

  const panels = end / 16 + turn(core, end) / 8;

  const solve = (scale: number) => {
    let innerError = 0;
    const sample: PanelSampler = (spacing, from, to) => {
      placeNodes(spacing, from, to);
      // The errors of the nodes add like noise, each over the length that it stands for. A short panel gets no
      // looser a tolerance for that: the inner estimates hold only once they are small.
      const length = Math.min(to - from, PANEL_SIZE);
      let squares = 0;
      products.set(positions);
      for (let i = 0; i < PANEL_SIZE; i++) {
        const { re, error } = hyperbolas.integral(
          products[i],
          (tolerance * scale) / (4 * Math.max(length, 0.5) * Math.max(1, panels / 12)),
        );
        values[i] = re;
        squares += error * error;
      }
      innerError = (length * Math.sqrt(squares)) / PANEL_SIZE;
      placeNodes(spacing, from, to);
      return expandOscillating(spacing, values, sampled);
    };
    const finish = (piece: Piece) => Object.assign(piece, { error: piece.error + innerError });
    const pieces = fourierPieces(sample, { core, end, abel: true, edges: [], turn }, finish);
    const { re, error } = refine(pieces, ({ re }) => tolerance * Math.abs(re), 80 + 2 * panels);
    return { re, error };
  };

  // S4² is about −G(1) in weak scatter, and at least about 1 in strong.
  const guess = Math.min(0.75, -hyperbolas.integral(1, 0, 1e-2).re / 2);
  let sum = solve(guess);
  if (sum.error > 1.5 * tolerance * sum.re && Math.abs(sum.re) < guess / 2) sum = solve(Math.abs(sum.re));

  const variance = Math.max(0, (4 / Math.PI) * sum.re + correction);
  const error = (4 / Math.PI) * sum.error + fadeError + 10 * table.error * variance;
  const value = Math.sqrt(variance);
  const lowest = Math.sqrt(Math.max(0, variance - error));
  return {
    value,
    error: error && error / Math.max(value + lowest, Math.sqrt(error)),
    evaluations: budget.spent - before,
  };
}
