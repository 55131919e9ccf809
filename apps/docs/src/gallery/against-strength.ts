import type { Cell } from '@screen/formats';
import type { Axis, Panel, Series } from '@screen/plot';
import {
  type Answer,
  correlationLength,
  type Dimension,
  highFrequencyVariance,
  powerLaw,
  type Scalar,
  type Screen,
  s4,
  withStrength,
} from '@screen/scintillation';
import type { Chart } from '../chart';
import { gapNotes, logGrid, plotted } from '../sampling';
import { FAMILIES, GALLERY_TOLERANCE, SHALLOW, STEEP } from './families';

interface Plan {
  readonly column: string;
  readonly quantity: Scalar;
  readonly strengths: readonly number[];
  axis(isSteep: boolean): Axis;
  /** What theory gives as U → ∞. */
  limit(screen: Screen): Pick<Series, 'x' | 'y' | 'style'>;
}

const STRONGEST = 1e6;
const SHORTEST = 1e-4;
/** A curve of fewer points shows them, so that its corners are not taken for physics. */
const SMOOTH_FROM = 10;

/** As Figure 7 of Carrano and Rino (2016). */
export function scintillationIndex(dim: Dimension): Chart {
  return chart(dim, {
    column: 's4',
    quantity: s4,
    strengths: logGrid(-2, 6, 41),
    axis: (isSteep) => ({ label: 'S_{4}', min: 0, max: (isSteep ? 3 : 1.2) * (dim === 1 ? 1 : 1.25) }),
    limit(screen) {
      // <I²> is twice the high-frequency part.
      const part = highFrequencyVariance(withStrength(screen, STRONGEST), { solver: 'strong' });
      return { x: [STRONGEST], y: [Math.sqrt(2 * part.value - 1)], style: 'points' };
    },
  });
}

/** As Figure 8 of Carrano and Rino (2016). */
export function correlationLengths(dim: Dimension): Chart {
  // Each point is a search, so they are spent where the curves bend.
  const exponents =
    dim === 1
      ? [-2, -1.3, -0.8, -0.4, 0, 0.3, 0.6, 1, 1.5, 2, 2.5, 3, 4, 5, 6]
      : [-2, 0, 0.7, 1.4, 2.2, 3, 4, 6];
  return chart(dim, {
    column: 'correlation_length',
    quantity: correlationLength,
    strengths: exponents.map((exponent) => 10 ** exponent),
    axis: () => ({ label: 'ξ_{c}', scale: 'log', min: SHORTEST, max: 4 }),
    limit(screen) {
      const x = [100, 1e4, STRONGEST];
      const options = { solver: 'strong', tolerance: GALLERY_TOLERANCE };
      return {
        x,
        y: x.map((U) => correlationLength(withStrength(screen, U), options).value),
        style: 'dotted',
      };
    },
  });
}

function chart(dim: Dimension, plan: Plan): Chart {
  const rows: Cell[][] = [];
  const all: Answer[] = [];
  const panels = FAMILIES.flatMap(({ name, shape }) => {
    const curves = [...new Set([...SHALLOW, ...STEEP])].map((alpha) => {
      const screen = powerLaw({ ...shape(dim, alpha), U: 1 });
      const answers = follow(screen, plan);
      all.push(...answers);
      rows.push(
        ...answers.map(({ value, error }, i) => [name, dim + alpha, plan.strengths[i], value, error]),
      );
      const line = {
        label: `p = ${dim + alpha}`,
        x: plan.strengths.slice(0, answers.length),
        y: plotted(answers),
      };
      const dots =
        plan.strengths.length < SMOOTH_FROM ? [{ ...line, label: undefined, style: 'points' as const }] : [];
      return { alpha, series: [line, ...dots, { ...plan.limit(screen), guide: true }] };
    });
    return [SHALLOW, STEEP].map(
      (alphas): Panel => ({
        title: `${name}, ${alphas === STEEP ? 'steep' : 'shallow'}`,
        x: { label: 'U', scale: 'log', min: plan.strengths[0], max: 2 * STRONGEST },
        y: plan.axis(alphas === STEEP),
        series: curves
          .filter(({ alpha }) => alphas.includes(alpha))
          .flatMap(({ series }, color) => series.map((one) => ({ ...one, color }))),
      }),
    );
  });
  const columns = ['screen', 'p', 'U', plan.column, 'error'];
  return { figure: { panels, columns: 2 }, columns, rows, notes: gapNotes(all) };
}

/** Until the curve leaves the bottom of its panel. */
function follow(screen: Screen, { quantity, strengths }: Plan): Answer[] {
  const answers: Answer[] = [];
  for (const U of strengths) {
    const answer = quantity(withStrength(screen, U), { tolerance: GALLERY_TOLERANCE });
    answers.push(answer);
    if (answer.value < SHORTEST) break;
  }
  return answers;
}
