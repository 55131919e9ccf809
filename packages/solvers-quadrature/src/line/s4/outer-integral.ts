import type { Estimate } from '@screen/core';
import { PANEL_SIZE, type Piece, refine } from '@screen/quadrature/internal';
import { coreBelow, fourierPieces, TAIL_START } from '../fourier-pieces';
import { expandOscillating, type PanelSampler, placeNodes, positions, SAMPLED_SIZE } from '../panel';
import type { Hyperbolas } from './hyperbolas';
import { gammaOf } from './integrand';

// These constants are empirical, and checked as those of hyperbolas.ts are.
/** The radians of ringing that a panel may hold at first. */
const TURN = 20;
/** Where the first linear panel ends. */
const FIRST_EDGE = 8;
/** For an error above this, a tail from here saves a panel. Its own estimate is less safe, and is widened. */
const EARLY_TAIL = { error: 1e-10, start: 28, caution: 3 };

const products = new Float64Array(PANEL_SIZE);
const values = new Float64Array(PANEL_SIZE);
const sampled = new Float64Array(SAMPLED_SIZE);

const FACTOR = 4 / Math.PI;

/**
 * (4/π) ∫₀^∞ G(s) cos s ds, by Filon panels and an Abel tail. The inner integrals aim at an error of `aim` in it,
 * and the outer one at what is `allowed` for its value.
 */
export function outerIntegral(
  hyperbolas: Hyperbolas,
  tolerance: number,
  aim: number,
  allowed: (value: number) => number,
): Estimate {
  const expected = aim / FACTOR;
  // A feature of G at a smaller s is too narrow to matter.
  const least = tolerance / 100;
  const { screen, table, oscillations } = hyperbolas;
  let finest = 1 / 4;
  let end = expected > EARLY_TAIL.error ? EARLY_TAIL.start : TAIL_START;
  for (const { mu, until } of oscillations) {
    finest = Math.min(finest, 4 / mu ** 2);
    // The tail begins where each ringing in G is gone, or slower than a quarter of cos s. There is one from the
    // lag η + μ = 2√s, and one from η = μ = √s.
    const calmFrom = (lagByRoot: number) => Math.min(2 * lagByRoot * mu, until / lagByRoot) ** 2;
    end = Math.max(end, Math.ceil(Math.max(calmFrom(1), calmFrom(2))));
  }
  const onDiagonal = (s: number) => gammaOf(table, screen.U, Math.sqrt(s), Math.sqrt(s));
  const core = coreBelow(Math.max(least, finest), least, onDiagonal);
  // Each hyperbola starts at η + μ = 2√s. A sampled P may hide any scale near s = 0.
  const turn = (from: number, to: number) => {
    let most = from === 0 && !screen.shape.segments ? Infinity : 0;
    for (const { mu, until } of oscillations)
      most = Math.max(most, 2 * mu * (Math.min(Math.sqrt(to), until) - Math.sqrt(from)));
    return most;
  };
  const edges = edgesFor(turn, end);
  const panels = end / 16 + turn(core, end) / 8;

  let innerError = 0;
  let caution = 1;
  const sample: PanelSampler = (spacing, from, to) => {
    placeNodes(spacing, from, to);
    // The errors of the nodes add like noise, each over the length that it stands for. A short panel gets no
    // looser a tolerance for that: the inner estimates hold only once they are small.
    const length = Math.min(to - from, PANEL_SIZE);
    const absolute = expected / (Math.max(length, 0.5) * Math.max(2, panels / 3));
    caution = from >= end && from < TAIL_START ? EARLY_TAIL.caution : 1;
    let squares = 0;
    products.set(positions);
    for (let i = 0; i < PANEL_SIZE; i++) {
      const { re, error } = hyperbolas.integral(products[i], absolute);
      values[i] = re;
      squares += error * error;
    }
    innerError = (length * Math.sqrt(squares)) / PANEL_SIZE;
    placeNodes(spacing, from, to);
    return expandOscillating(spacing, values, sampled);
  };
  // No split lessens the errors of the inner integrals, so they are summed apart, in place of the sine part.
  const finish = (piece: Piece) => {
    piece.error = caution * piece.error + 4 * Number.EPSILON * (Math.abs(piece.re) + Math.abs(piece.im));
    piece.im = innerError;
    return piece;
  };
  const pieces = fourierPieces(sample, { core, end, abel: true, edges, turn }, finish);
  const sum = refine(
    pieces,
    ({ re, im }) => Math.max(allowed(FACTOR * re) / FACTOR - im, im / 2),
    80 + 2 * panels,
  );
  return { value: FACTOR * sum.re, error: FACTOR * (sum.error + sum.im) };
}

/**
 * Edges wherever a panel from s to 3s would alias the ringing. Such a panel says nothing of its error, and if G
 * dwarfs the ringing it looks like rounding, so that it is never split.
 *
 * They are short binary fractions, so that the phase of every panel is exact: in weak scatter G can be 1e6
 * times the integral, and magnifies its rounding as much.
 */
function edgesFor(turn: (from: number, to: number) => number, end: number): number[] {
  const edges: number[] = [];
  for (let from = FIRST_EDGE, to = 0; from < end; from = to) {
    const usual = Math.min(end, 3 * from);
    for (to = usual; turn(from, to) > TURN; ) to = from + shortened(to - from);
    if (to < usual) edges.push(to);
  }
  return edges;
}

/** About four fifths of a width, in four bits. */
function shortened(width: number): number {
  const unit = 2 ** (Math.floor(Math.log2(width)) - 3);
  return unit * Math.floor((0.8 * width) / unit);
}
