import { interpolationError, legendreCoefficients, PANEL_SIZE } from '@screen/quadrature/internal';

/** The turn of the Fresnel oscillation, in radians, that one panel follows to about 1e-6. */
const RADIANS_PER_PANEL = 11;

/**
 * How far a Legendre series may be from its function, and by what factor it has been falling. The last
 * coefficients of an unresolved oscillation can be small by chance, so earlier ones count until it is seen to fall.
 */
export function seriesError(series: Float64Array): { error: number; decay: number } {
  const pair = (last: number) => Math.abs(series[last]) + Math.abs(series[last - 1]);
  const middle = (pair(9) + pair(7)) / 2;
  if (middle === 0) return { error: interpolationError(series), decay: 1 };
  const error = interpolationError(series) + pair(13) * Math.min(1, (4 * pair(13)) / middle);
  return { error, decay: Math.min(1, error / middle) };
}

/** The mean modulus of that error: that of a Legendre polynomial of this degree is below 1/4. */
export function seriesMisfit(series: Float64Array): number {
  return seriesError(series).error / 4;
}

/** The edges of the parts of an unresolved panel: its halves, or as many as the oscillation cos s² needs. */
export function subdivide(from: number, to: number, oscillates: boolean): number[] {
  const turn = (to - from) * (to + from);
  const count = Math.ceil(turn / RADIANS_PER_PANEL);
  if (!oscillates || count <= 2) return [from, (from + to) / 2, to];
  return [
    from,
    ...Array.from({ length: count - 1 }, (_, i) => Math.sqrt(from * from + (turn * (i + 1)) / count)),
    to,
  ];
}

/** A polynomial on an interval, with the integrals of its own error and of that of its samples. */
export interface Fitted {
  readonly misfit: number;
  readonly noise: number;
}

/** The worst of the parts that halving can mend, unless together they are within `maxError`. */
export function worstOf<Part extends Fitted>(parts: readonly Part[], maxError: number): Part | undefined {
  const open = parts.filter(({ misfit, noise }) => misfit > noise / 2);
  if (open.reduce((sum, { misfit }) => sum + misfit, 0) <= maxError) return undefined;
  return open.reduce((a, b) => (b.misfit > a.misfit ? b : a));
}

/** The Legendre series of one part of samples at the nodes of a panel. */
export function seriesOf<Part extends string>(samples: readonly Record<Part, number>[], part: Part) {
  const values = samples.map((sample) => sample[part]);
  return legendreCoefficients(values, new Float64Array(PANEL_SIZE));
}

/** The point at `position` in [−1, 1] of an interval. */
export function between(position: number, from: number, to: number): number {
  return (from + to + position * (to - from)) / 2;
}

/** The inverse of {@link between}, kept inside against rounding. */
export function unit(value: number, from: number, to: number): number {
  return to > from ? Math.max(-1, Math.min(1, (2 * value - from - to) / (to - from))) : 0;
}
