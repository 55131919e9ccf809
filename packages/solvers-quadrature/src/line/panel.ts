import {
  filonPanel,
  integrationError,
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  type Piece,
  panelNodes,
  panelWeights,
  placePanel,
} from '@screen/quadrature/internal';

/** How a panel's nodes lie between its edges: evenly, evenly in the logarithm, or crowded at a cusp at 0. */
export const LINEAR = 0;
export const LOGARITHMIC = 1;
export const CUSP = 2;
export type Spacing = typeof LINEAR | typeof LOGARITHMIC | typeof CUSP;

/** A sampled panel is its Legendre coefficients, then the sine part of its integral. */
const SINE_INTEGRAL = PANEL_SIZE;
export const SAMPLED_SIZE = PANEL_SIZE + 1;

/**
 * Samples f on a panel. A linear panel expands f itself. The others expand f·(cos y + sin y)·dy/dt, and also
 * give the sine part of its integral: they are too short in y for Filon weights to be of use.
 */
export type PanelSampler = (spacing: Spacing, from: number, to: number) => Float64Array;

/** Oscillation is left to Filon weights from this phase on. */
export const SLOW_PHASE = 2;
const NARROWEST = 1e-13;
/** Empirical: γ is a second difference, good to about this. Were it too large, tight tolerances would be missed. */
const NOISE = 3e-13;

export const positions = new Float64Array(PANEL_SIZE);
export const stretches = new Float64Array(PANEL_SIZE);

/** Fills {@link positions} with the nodes y(t), and {@link stretches} with dy/dt. */
export function placeNodes(spacing: Spacing, from: number, to: number): void {
  const half = (spacing === LOGARITHMIC ? Math.log(to / from) : to - from) / 2;
  for (let i = 0; i < PANEL_SIZE; i++) {
    const rise = 1 + panelNodes[i];
    if (spacing === LINEAR) {
      positions[i] = from + half * rise;
      stretches[i] = half;
    } else if (spacing === LOGARITHMIC) {
      positions[i] = from * Math.exp(half * rise);
      stretches[i] = half * positions[i];
    } else {
      stretches[i] = (half * rise * rise * rise) / 2;
      positions[i] = (stretches[i] * rise) / 4;
    }
  }
}

/** Completes a {@link PanelSampler} from the values of f at {@link positions}, which it overwrites. */
export function expandOscillating(spacing: Spacing, values: Float64Array, out: Float64Array): Float64Array {
  let sine = 0;
  for (let i = 0; spacing !== LINEAR && i < PANEL_SIZE; i++) {
    const sin = Math.sin(positions[i]);
    sine += panelWeights[i] * values[i] * stretches[i] * sin;
    values[i] *= stretches[i] * (Math.cos(positions[i]) + sin);
  }
  out[SINE_INTEGRAL] = sine;
  return legendreCoefficients(values, out);
}

/** Whether all that the polynomial misses is rounding, which no narrower panel would remove. */
export function isAtNoise(sampled: Float64Array): boolean {
  return interpolationError(sampled) < NOISE * (Math.abs(sampled[0]) + Math.abs(sampled[1]));
}

/** The two halves of a panel. A cusp keeps its spacing on a much shorter panel. */
export function halves<Half>(
  spacing: Spacing,
  from: number,
  to: number,
  piece: (...panel: Parameters<PanelSampler>) => Half,
) {
  if (!(to - from > NARROWEST * to && to > 1e-305)) return undefined;
  if (spacing === CUSP) return () => [piece(CUSP, 0, to / 32), piece(LOGARITHMIC, to / 32, to)];
  const middle = spacing === LINEAR ? (from + to) / 2 : Math.sqrt(from) * Math.sqrt(to);
  return () => [piece(spacing, from, middle), piece(spacing, middle, to)];
}

/** ∫ f(y) exp(iy) dy over a sampled panel. Aliased coefficients say nothing by seeming to fall. */
export function oscillatingIntegral(
  sampled: Float64Array,
  spacing: Spacing,
  from: number,
  to: number,
  isAliased: boolean,
): Piece {
  const half = spacing === LINEAR ? (to - from) / 2 : 1;
  const im = sampled[SINE_INTEGRAL];
  const piece: Piece =
    spacing === LINEAR
      ? placePanel(filonPanel(sampled, half), half, from + half)
      : { re: 2 * sampled[0] - im, im, error: integrationError(sampled), split: undefined };
  if (isAliased) {
    piece.error = half * (interpolationError(sampled) + Math.abs(sampled[12]) + Math.abs(sampled[13]));
  }
  return piece;
}
