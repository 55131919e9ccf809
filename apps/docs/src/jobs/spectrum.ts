import type { Axis } from '@screen/plot';
import { spectrumPanel } from '@screen/presentation';
import { type Screen, spectrum } from '@screen/scintillation';
import { type Chart, curveData, roughWarnings } from '../chart';
import { PLOT_TOLERANCE, plotted, spectrumGrid } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { type Fields, screenIn } from './fields';

/** Of I, below its peak. */
const MOST_DECADES = 14;

export function* spectrumCurve(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const solve = (mu: number[]) => spectrum(screen, mu, { tolerance: PLOT_TOLERANCE });
  for (const curve of coarseToFine(wavenumbers(screen), solve)) {
    const panel = spectrumPanel(screen, curve);
    yield {
      figure: { panels: [{ ...panel, y: { ...panel.y, ...extent(plotted(curve.answers)) } }] },
      ...curveData('mu', 'spectrum', curve),
      notes: [
        `Two-sided${screen.form ? ', along x' : ''}. Past μ = 6 the line follows the mean of the Fresnel oscillation.`,
      ],
      warnings: roughWarnings(curve.answers),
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
