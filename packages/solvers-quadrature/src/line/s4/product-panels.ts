// The rule for ∫₀^∞ G(s) cos s ds over the product s = ημ, where G is the integral over y: Gauss panels towards the cusp
// of G at 0, Filon panels where cos s turns, and an Abel tail. The constants are empirical.
// `npm run validate -- accuracy` would show a wrong one as errors that fail to cover the distance to a tighter solve.
import {
  atNodes,
  filonPanel,
  filonTail,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
  panelWeights,
  tailStart,
  tailWidth,
} from '@screen/quadrature/internal';
import { coreBelow } from '../fourier-pieces';
import {
  CUSP,
  expandOscillating,
  halves,
  LINEAR,
  LOGARITHMIC,
  oscillatingIntegral,
  placeNodes,
  positions,
  SAMPLED_SIZE,
  SLOW_PHASE,
  type Spacing,
  stretches,
} from '../panel';
import { gammaOf, type Integrand, type Panel } from './integrand';

/** The radians of ringing that a panel may hold at first, and beyond which it is sampled at random phases. */
const TURN = 20;
const ALIASED = 24;
/** For an error above this, a tail from here saves a panel. Its own estimate is less safe, and is widened. */
const EARLY_TAIL = { error: 1e-10, start: 28, caution: 3 };
/** How often a tail may be moved outwards. */
const TAIL_RETRIES = 3;

const series = new Float64Array(SAMPLED_SIZE);
/** The polynomials that are 1 at one node and 0 at the others. */
const CARDINALS = [...panelNodes].map((own) =>
  legendreCoefficients(
    panelNodes.map((node) => Number(node === own)),
    new Float64Array(PANEL_SIZE),
  ),
);

/** The first panels, for an error of about `aim`. No feature of G is looked for below s = `least`. */
export function productPanels(
  { screen, table, oscillations }: Integrand,
  aim: number,
  least: number,
): Panel[] {
  const onDiagonal = (s: number) => gammaOf(table, screen.U, Math.sqrt(s), Math.sqrt(s));
  // Each lag η + μ is at least 2√s. A sampled P may hide any scale near s = 0.
  const turn = (from: number, to: number) => {
    let most = from === 0 && !screen.shape.segments ? Infinity : 0;
    for (const { mu, until } of oscillations)
      most = Math.max(most, 2 * mu * (Math.min(Math.sqrt(to), until) - Math.sqrt(from)));
    return most;
  };

  const panel = (spacing: Spacing, from: number, to: number): Panel => {
    placeNodes(spacing, from, to);
    const nodes = atNodes((i) => positions[i]);
    const weights =
      spacing === LINEAR
        ? filonWeights(filonPanel, from, to)
        : atNodes((i) => panelWeights[i] * stretches[i] * Math.cos(nodes[i]));
    const isAliased = turn(from, to) * (spacing === LINEAR ? 1 : 2) > ALIASED;
    // A sharp cusp of γ in the corner s = y = 0 is half hidden from both rules.
    const caution = spacing === CUSP && table.low.alpha < 2 ? 8 : 1;
    const error = (values: Float64Array) => {
      placeNodes(spacing, from, to);
      expandOscillating(spacing, values, series);
      return caution * oscillatingIntegral(series, spacing, from, to, isAliased).error;
    };
    return { nodes, weights, error, split: halves(spacing, from, to, panel), isSeparated: false };
  };
  const tail = (from: number, retries: number): Panel => {
    const half = tailWidth(1) / 2;
    const caution = from < tailStart(1) ? EARLY_TAIL.caution : 1;
    return {
      nodes: atNodes((i) => from + half * (1 + panelNodes[i])),
      weights: filonWeights(filonTail, from, from + 2 * half),
      error: (values) => caution * half * filonTail(legendreCoefficients(values, series), half).error,
      split: retries > 0 ? () => [panel(LINEAR, from, 1.5 * from), tail(1.5 * from, retries - 1)] : undefined,
      isSeparated: false,
    };
  };

  let finest = 1 / 4;
  let end = aim > EARLY_TAIL.error ? EARLY_TAIL.start : tailStart(1);
  for (const { mu, until } of oscillations) {
    finest = Math.min(finest, 4 / mu ** 2);
    // The tail begins where each ringing in G is gone, or slower than a quarter of cos s. There is one from the
    // lag η + μ = 2√s, and one from η = μ = √s.
    const calmFrom = (lagByRoot: number) => Math.min(2 * lagByRoot * mu, until / lagByRoot) ** 2;
    end = Math.max(end, Math.ceil(Math.max(calmFrom(1), calmFrom(2))));
  }
  let from = SLOW_PHASE * coreBelow(Math.max(least, finest), least, onDiagonal);
  const panels = [panel(CUSP, 0, from)];
  for (let ratio = 32, to = from; from < end; from = to, ratio *= Math.sqrt(ratio)) {
    if (from < SLOW_PHASE) {
      const stop = from < 1 / 64 ? 1 / 8 : SLOW_PHASE;
      to = 2 * from * ratio < stop ? from * ratio : stop;
    } else {
      to = from < 8 ? 4 * from : 3.6 * from < end ? 3 * from : end;
      to = Math.min(to, end);
      while (turn(from, to) > TURN) to = from + shortened(to - from);
    }
    panels.push(panel(from < SLOW_PHASE ? LOGARITHMIC : LINEAR, from, to));
  }
  return [...panels, tail(end, TAIL_RETRIES)];
}

function filonWeights(rule: typeof filonPanel, from: number, to: number): number[] {
  const half = (to - from) / 2;
  const [cos, sin] = [half * Math.cos(from + half), half * Math.sin(from + half)];
  return atNodes((i) => {
    const { re, im } = rule(CARDINALS[i], half);
    return re * cos - im * sin;
  });
}

/**
 * About four fifths of a width, in four bits. Edges that are short binary fractions make the phase of every panel
 * exact: in weak scatter G can be 1e6 times the integral, and magnifies its rounding as much.
 */
function shortened(width: number): number {
  const unit = 2 ** (Math.floor(Math.log2(width)) - 3);
  return unit * Math.floor((0.8 * width) / unit);
}
