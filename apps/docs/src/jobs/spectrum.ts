import type { Axis, Series } from '@screen/plot';
import { type Screen, spectrum } from '@screen/scintillation';
import type { Chart } from '../chart';
import { asymptotes, gapNotes, PLOT_TOLERANCE, plotted, spectrumGrid } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { type Fields, screenIn } from './fields';

/** Of I, below its peak. */
const MOST_DECADES = 14;

export function* spectrumCurve(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const solve = (mu: number[]) => spectrum(screen, mu, { tolerance: PLOT_TOLERANCE });
  for (const { at, answers } of coarseToFine(wavenumbers(screen), solve)) {
    const values = plotted(answers);
    const { low, high } = asymptotes(screen, at);
    const guide = { x: at, style: 'dashed', guide: true } as const;
    const series: Series[] = [
      { label: 'I', x: at, y: values },
      { label: 'μ^{4}P, as μ → 0', y: low, color: 2, ...guide },
      { label: '2P, as μ → ∞', y: high, color: 1, ...guide },
    ];
    const x: Axis = { label: 'Wavenumber μ', unit: '1/ρ_{F}', scale: 'log' };
    yield {
      figure: { panels: [{ x, y: { label: 'I(μ)', scale: 'log', ...extent(values) }, series }] },
      columns: ['mu', 'spectrum', 'error', 'converged'],
      rows: answers.map(({ value, error, converged }, i) => [at[i], value, error, converged]),
      notes: [
        `Two-sided${screen.form ? ', along x' : ''}. Past μ = 6 the line follows the mean of the Fresnel ripple.`,
        ...gapNotes(answers),
      ],
    };
  }
}

/** Strong scatter widens the spectrum, by as much as U^(1/α). */
function wavenumbers({ U, dim, shape }: Screen): number[] {
  const alpha = Math.max(0.5, Math.min(2, shape.highSlope - dim, 4 + dim - shape.lowSlope));
  const decades = Math.min(6, Math.ceil(2 + Math.log10(Math.max(1, U)) / alpha));
  return spectrumGrid(-decades, decades, 121);
}

function extent(values: readonly number[]): Pick<Axis, 'min' | 'max'> {
  const positive = values.filter((value) => value > 1e-200);
  if (positive.length === 0) return {};
  const peak = Math.max(...positive);
  return { min: Math.max(Math.min(...positive), peak / 10 ** MOST_DECADES), max: 30 * peak };
}
