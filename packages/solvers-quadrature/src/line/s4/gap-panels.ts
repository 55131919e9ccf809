// The rule for the integral over the gap y = μ − η, from the cusp of γ at 0 outwards. It is judged after the integral
// over s, which leaves about the spectrum I(y): little ringing, and a tail that falls fast. The numbers are
// empirical, and checked as those of product-panels.ts are.
import {
  atNodes,
  integrationError,
  legendreCoefficients,
  PANEL_SIZE,
  pairAt,
  panelWeights,
} from '@screen/quadrature/internal';
import { CUSP, halves, LINEAR, LOGARITHMIC, placeNodes, positions, type Spacing, stretches } from '../panel';
import type { Integrand, Oscillation, Panel } from './integrand';

/** A Gauss panel integrates a wave of this many radians, though it cannot interpolate it. A faster one is aliased. */
const TURN = 38;
/** On such a panel the error is at most this part of the last coefficients, the wave's harmonics included. */
const WAVE_ERROR = 1e-3;
/** The width in ln y of a panel where I has its features, and where it follows a power law. */
const [NARROW, WIDE] = [2.5, 8];
/** While γ is large it may fall by this factor across a panel. A peak of I could hide between the nodes of a longer one. */
const MOST_FALL = 2e4;
/** From this ln y on, y is μ to rounding, and both lags are handled by their logarithms. */
const SEPARATED = 21;
/** No panel begins beyond this ln y, which a slope 1e-8 from the end of its range needs. */
const LAST_LOG = 1e10;

const series = new Float64Array(PANEL_SIZE);

/** The first panels. They follow the ringing for as long as it could leave an error of `aim`. */
export function gapPanels(integrand: Integrand, aim: number): Panel[] {
  const { screen, table, oscillations } = integrand;
  // exp(−γ) is the characteristic function of I, so γ at η = 2/y bounds the part of I beyond y (Lévy's inequality).
  // In the end that falls at least as y^−decay.
  const gammaAt = (logY: number) => screen.U * Math.abs(table.separatedGamma(Math.LN2 - logY, logY, 1));
  const decay = Math.min(table.low.alpha, 4 - table.high.alpha, 2);

  const boundBeyond = (logY: number) => (logY < 1 ? Infinity : (2 * gammaAt(logY)) / decay);

  /** Panels from ln y = `start` on, until what lies beyond is within `enough`; and that rest, as a bound. */
  const outwards = (start: number, enough: number): Panel[] => {
    const panels: Panel[] = [];
    let from = start;
    for (let to = from; from < LAST_LOG && boundBeyond(from) > enough; from = to) {
      const gamma = gammaAt(from);
      const width = from < 2 || (gamma > 0.03 && gamma < 1e3) ? NARROW : WIDE;
      to = from < SEPARATED ? Math.min(SEPARATED, from + width) : 2 * from;
      while (gamma > 1 && to - from > NARROW && gamma > MOST_FALL * gammaAt(to))
        to = from + 0.7 * (to - from);
      const y = Math.exp(from);
      const present = oscillations.filter((wave) => y < wave.until && turn(wave, y, Math.exp(to)) > TURN);
      if (aliasing(screen.U, present, y, Math.min(1, gamma) / 10) > aim / 2)
        to = Math.log(followedTo(present, y, Math.exp(to)));
      panels.push(
        from < SEPARATED
          ? panel(integrand, LOGARITHMIC, y, Math.exp(to))
          : panel(integrand, LINEAR, from, to),
      );
    }
    const bound = boundBeyond(from);
    const split = from < LAST_LOG ? () => outwards(from, bound / 16) : undefined;
    return [...panels, { nodes: [], weights: [], error: () => bound, split, isSeparated: false }];
  };

  const logCusp = Math.log(Math.min(1, ...oscillations.map(({ mu }) => 7 / mu)));
  return [panel(integrand, CUSP, 0, Math.exp(logCusp)), ...outwards(logCusp, aim / 2)];
}

/** Only the separated panels are linear: in ln y. */
function panel(integrand: Integrand, spacing: Spacing, from: number, to: number): Panel {
  placeNodes(spacing, from, to);
  const nodes = atNodes((i) => positions[i]);
  const weights = atNodes((i) => stretches[i] * panelWeights[i]);
  const waves =
    spacing === LOGARITHMIC ? integrand.oscillations.filter((wave) => turn(wave, from, to) > TURN / 2) : [];
  const aliased = waves.filter((wave) => turn(wave, from, to) > TURN);
  const error = (values: Float64Array) => {
    let size = 0;
    for (let i = 0; i < PANEL_SIZE; i++) {
      size += Math.abs(weights[i] * values[i]);
      values[i] *= weights[i] / panelWeights[i];
    }
    const smooth = integrationError(legendreCoefficients(values, series));
    // Aliased coefficients say nothing by seeming to fall. A sampled P may hide any scale near y = 0.
    const lastFour = pairAt(series, 14) + pairAt(series, 12);
    if (spacing === CUSP && !integrand.screen.shape.segments) return lastFour;
    if (aliased.length > 0)
      return Math.min(smooth + aliasing(integrand.screen.U, aliased, from, size), lastFour);
    return waves.length > 0 ? Math.min(smooth, WAVE_ERROR * pairAt(series, 14)) : smooth;
  };
  const part = (spacing: Spacing, from: number, to: number) => panel(integrand, spacing, from, to);
  const cut = followedTo(aliased, from, to);
  const split =
    cut * cut < from * to
      ? () => [part(spacing, from, cut), part(spacing, cut, to)]
      : halves(spacing, from, to, part);
  return { nodes, weights, error, split, isSeparated: spacing === LINEAR };
}

/**
 * The radians of a wave across a panel, at its fastest pace. It is in the lags from y upwards, and also in η = s/y,
 * which up to y = 8μ₀ moves too fast with s for the rule in s to cancel it.
 */
function turn({ mu, until }: Oscillation, from: number, to: number): number {
  return from < Math.max(until, 8 * mu) ? mu * Math.min(to, until) * Math.log(to / from) : 0;
}

/** As far towards `limit` as none of the waves is aliased. */
function followedTo(waves: readonly Oscillation[], from: number, limit: number): number {
  let to = limit;
  for (const wave of waves) while (turn(wave, from, to) > TURN) to = from * (to / from) ** 0.9;
  return to;
}

/**
 * What aliasing these waves from y on can do to an integral of the given size. Beyond 4μ₀ ringing enters as its height
 * times a second difference of I over the step μ₀, and through the term in s³ of γ, whose transform is not 0.
 */
function aliasing(U: number, waves: readonly Oscillation[], y: number, size: number): number {
  let sum = 0;
  for (const { mu, until, height } of waves) {
    if (!height || y < 4 * mu || mu * y < 10 || y >= until) return Infinity;
    sum += U * height(y) * (mu / y) ** 2 * (20 * size + (3 * mu) / y);
  }
  return sum;
}
