import {
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
} from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { breaksOf } from '@screen/structure/internal';

/** The rate of scatterings by ±χ, w(χ) = P(χ)(1 − cos fχ)/π, in units of the largest one. */
export interface Rate {
  /** P/π. */
  readonly density: (chi: number) => number;
  /** f: the lag μ in those units. */
  readonly fresnel: number;
  /** Ascending to 1. Between two, a polynomial follows P; below the first, the power −`lowSlope` does. */
  readonly edges: readonly number[];
  readonly lowSlope: number;
  /** Where P or its slope is discontinuous, ascending to 1. */
  readonly breaks: readonly number[];
  /** The sizes at which scatterings may crowd: the breaks of a power law, but any for another model. */
  readonly crowded: readonly number[];
}

/** The transform of w is asked for no further than this from 0 or from f. */
export const REACH = 1e5;
/** Panels narrow to this towards χ = 1, where a tilt puts most of the weight. */
const NARROWEST = 1 / 40;
/** The steepest tilt that those panels resolve. */
export const MAX_TILT = 250;
/** A P that needs more panels is rough, as a table of noisy values is. */
const MAX_PANELS = 300;
/** The sizes that are checked for a model with no known breaks. */
const LADDER = Array.from({ length: 9 }, (_, i) => 2 ** (-i / 2));

const coefficients = new Float64Array(PANEL_SIZE);

/** The scatterings up to `limit`, on panels that follow P to the relative `precision`; unless P is too rough for that. */
export function scatteringRate(
  { U, shape }: Screen,
  mu: number,
  limit: number,
  precision: number,
): Rate | undefined {
  const { lowSlope } = shape;
  const fresnel = mu * limit;
  const density = (chi: number) => (U * limit * shape.density(chi * limit)) / Math.PI;
  const breaks = [...breaksOf(shape).filter((at) => at < limit), limit].map((at) => at / limit);

  const isPowerLaw = (chi: number) =>
    Math.abs(density(chi / 16) / 16 ** lowSlope - density(chi)) <= precision * density(chi);
  let low = Math.min(breaks[0] / 2, 1 / (fresnel + 10 * REACH));
  for (let steps = 0; !isPowerLaw(low); steps++, low /= 4) if (steps > MAX_PANELS / 8) return undefined;

  const edges = [low];
  for (let growth = 1, tries = 0; low < 1; tries++) {
    if (edges.length > MAX_PANELS || tries > 4 * MAX_PANELS) return undefined;
    const end = breaks.find((at) => at > low) ?? 1;
    const high = Math.min(end, low * (1 + growth), low + Math.max(NARROWEST, 0.6 * (1 - low)));
    const samples = panelNodes.map((node) => density(low + ((high - low) * (1 + node)) / 2));
    legendreCoefficients(samples, coefficients);
    if (interpolationError(coefficients) <= precision * coefficients[0]) {
      low = high;
      edges.push(high);
      growth = Math.min(1, 1.1 * growth);
    } else growth = 0.7 * (high / low - 1);
  }
  const crowded = shape.segments ? breaks : [...breaks, ...LADDER];
  return { density, fresnel, edges, lowSlope, breaks, crowded };
}
