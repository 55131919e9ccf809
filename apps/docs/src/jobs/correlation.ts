import type { Series } from '@screen/plot';
import { correlation, correlationLength } from '@screen/scintillation';
import type { Chart } from '../chart';
import { withError } from '../digits';
import { evenGrid, gapNotes, PLOT_TOLERANCE, plotted } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { type Fields, screenIn } from './fields';

/** The plot runs to this many correlation lengths. */
const REACH = 6;

export function* correlationCurve(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const options = { tolerance: PLOT_TOLERANCE };
  const length = correlationLength(screen, options);
  const lags = evenGrid(0, 1, 33).map((share) => REACH * length.value * share ** 1.5);
  for (const { at, answers } of coarseToFine(lags, (some) => correlation(screen, some, options))) {
    const series: Series[] = [
      { x: [0, REACH * length.value], y: [0, 0], color: 'grey', style: 'dotted' },
      { x: at, y: plotted(answers), color: 0 },
      { label: `ξ_{c} = ${withError(length, 3)}`, x: [length.value], y: [0.5], style: 'points', color: 1 },
    ];
    const x = { label: 'Lag ξ', unit: 'ρ_{F}', min: 0, max: REACH * length.value };
    yield {
      figure: { panels: [{ x, y: { label: 'R(ξ)/S_{4}^{2}' }, series }] },
      columns: ['lag', 'correlation', 'error', 'converged'],
      rows: answers.map(({ value, error, converged }, i) => [at[i], value, error, converged]),
      notes: [
        `The correlation length is the lag${screen.form ? ' along x' : ''} at which this falls to ½.`,
        ...(length.converged ? [] : ['It missed the tolerance.']),
        ...gapNotes(answers),
      ],
    };
  }
}
