import type { Series } from '@screen/plot';
import { type Answer, type Regime, s4, withStrength } from '@screen/scintillation';
import type { Chart } from '../chart';
import { gapNotes, logGrid, plotted } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { type Fields, numberIn, screenIn, viewIn } from './fields';

const REGIME_COLORS: Record<Regime, number> = { weak: 5, intermediate: 2, strong: 4 };
const SOLVER_COLORS: Record<string, number> = { wasm: 0, weak: 2, strong: 1 };

export function* index(fields: Fields): Generator<Answer & { U: number }> {
  const screen = screenIn(fields);
  yield { ...s4(screen, { ...viewIn(fields), tolerance: numberIn(fields, 'tolerance') }), U: screen.U };
}

/** S4 from 10^`from` to 10^`to` in U. */
export function* strengthCurve(fields: Fields): Generator<Chart> {
  const screen = screenIn({ ...fields, U: '1' });
  const options = { ...viewIn(fields), tolerance: numberIn(fields, 'tolerance') };
  const strengths = logGrid(Number(fields.from), Number(fields.to), 49);
  for (const { at, answers } of coarseToFine(strengths, (some) =>
    some.map((U) => s4(withStrength(screen, U), options)),
  )) {
    const values = plotted(answers);
    const top = 1.12 * Math.max(1, ...values.filter(Number.isFinite));
    const solvers = [...new Set(answers.map(({ solver }) => solver))].map(
      (name): Series => ({
        label: `${name} solver`,
        x: at,
        y: values.map((value, i) => (answers[i].solver === name ? value : Number.NaN)),
        style: 'points',
        color: SOLVER_COLORS[name] ?? 3,
      }),
    );
    const series = [...regimes(at, answers, top), { x: at, y: values, color: 'grey' as const }, ...solvers];
    const x = { label: 'U', scale: 'log', min: at[0], max: at[at.length - 1] } as const;
    yield {
      figure: { panels: [{ x, y: { label: 'S_{4}', min: 0, max: top }, series }] },
      columns: ['U', 's4', 'error', 'converged', 'solver', 'regime'],
      rows: answers.map((one, i) => [at[i], one.value, one.error, one.converged, one.solver, one.regime]),
      notes: ['The shading is the regime; each dot shows the solver that answered.', ...gapNotes(answers)],
    };
  }
}

/** A shaded band for each regime, out to halfway between the points. */
function regimes(strengths: readonly number[], answers: readonly Answer[], top: number): Series[] {
  const halfStep = Math.sqrt(strengths[1] / strengths[0]);
  return [...new Set(answers.map(({ regime }) => regime))].map((regime) => {
    const own = strengths.filter((_, i) => answers[i].regime === regime);
    return {
      label: regime,
      x: [own[0] / halfStep, own[own.length - 1] * halfStep],
      y: [Number.NaN, Number.NaN],
      band: { low: [0, 0], high: [top, top] },
      color: REGIME_COLORS[regime],
      guide: true,
    };
  });
}
