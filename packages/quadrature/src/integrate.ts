import { type ComplexIntegral, filonPanel, filonTail, TAIL_FREQUENCY } from './filon';
import { legendreCoefficients, PANEL_SIZE, panelNodes } from './legendre-panel';
import { type Piece, refine } from './refine';

export interface IntegrateOptions {
  /** The error to reach, relative to the modulus of the integral. Default 1e-10. */
  tolerance?: number;
  /** An absolute error that is good enough. Default 0. */
  absolute?: number;
  /** Integrate f(x) exp(i·frequency·x), at a cost that does not grow with the frequency. */
  frequency?: number;
  maxPanels?: number;
  /** An Abel tail is not moved outwards so far that f is sampled beyond this. */
  sampleLimit?: number;
}

/** How often an unsatisfactory tail is moved outwards before its error is accepted. */
const TAIL_RETRIES = 8;

/**
 * Adaptive Filon–Legendre quadrature over ascending `edges`, which should include every point where f
 * is not smooth. With a frequency, the last edge may be `Infinity`: the result is then the Abel limit,
 * and f must vary no faster than a power of x beyond the edge before it.
 */
export function integrate(
  f: (x: number) => number,
  edges: readonly number[],
  {
    tolerance = 1e-10,
    absolute = 0,
    frequency = 0,
    maxPanels,
    sampleLimit = Infinity,
  }: IntegrateOptions = {},
): ComplexIntegral & { evaluations: number } {
  const values = new Float64Array(PANEL_SIZE);
  const coefficients = new Float64Array(PANEL_SIZE);
  let evaluations = 0;

  const apply = (rule: typeof filonPanel, from: number, to: number): Piece => {
    const half = (to - from) / 2;
    for (let i = 0; i < PANEL_SIZE; i++) values[i] = f(from + half + half * panelNodes[i]);
    evaluations += PANEL_SIZE;
    const unit = rule(legendreCoefficients(values, coefficients), frequency * half);
    if (!Number.isFinite(unit.re)) throw new RangeError(`the integrand is not finite on [${from}, ${to}]`);
    return placePanel(unit, half, frequency * (from + half));
  };
  const panel = (from: number, to: number): Piece => {
    const piece = apply(filonPanel, from, to);
    const middle = (from + to) / 2;
    if (from < middle && middle < to) piece.split = () => [panel(from, middle), panel(middle, to)];
    return piece;
  };
  const tail = (from: number, retries: number): Piece => {
    const piece = apply(filonTail, from, from + tailWidth(frequency));
    if (retries > 0 && 1.5 * from + tailWidth(frequency) < sampleLimit) {
      piece.split = () => [panel(from, 1.5 * from), tail(1.5 * from, retries - 1)];
    }
    return piece;
  };
  const toInfinity = (from: number): Piece[] => {
    if (frequency === 0) throw new RangeError(`the interval [${from}, ∞) needs a frequency`);
    const start = tailStart(frequency);
    if (from >= start) return [tail(from, TAIL_RETRIES)];
    const next = from > 0 ? Math.min(3 * from, start) : start / 27;
    return [panel(from, next), ...toInfinity(next)];
  };

  const pieces = edges
    .slice(1)
    .flatMap((to, i) => (to === Infinity ? toInfinity(edges[i]) : panel(edges[i], to)));
  const allowed = ({ re, im }: ComplexIntegral) => Math.max(absolute, tolerance * Math.hypot(re, im));
  const sum = refine(pieces, allowed, maxPanels);
  return { ...sum, evaluations };
}

/** The width of the panel that {@link filonTail} needs at this frequency. */
export function tailWidth(frequency: number): number {
  return (2 * TAIL_FREQUENCY) / Math.abs(frequency);
}

/** How far from a singular point that panel has to start for its polynomial to converge. */
export function tailStart(frequency: number): number {
  return 0.75 * tailWidth(frequency);
}

/** Moves an integral over [−1, 1] to a panel of half-width `half`, whose centre has the given phase. */
export function placePanel({ re, im, error }: ComplexIntegral, half: number, phase: number): Piece {
  const cos = half * Math.cos(phase);
  const sin = half * Math.sin(phase);
  return { re: re * cos - im * sin, im: re * sin + im * cos, error: half * error, split: undefined };
}
