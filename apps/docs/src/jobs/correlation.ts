import { correlationPanel, lastLag, PLOT_TOLERANCE } from '@screen/presentation';
import { correlation, correlationLength } from '@screen/scintillation';
import { type Chart, curveData, roughWarnings } from '../chart';
import { evenGrid } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { alongNote, type Fields, levelIn, screenIn, viewIn } from './fields';

export function* correlationCurve(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const level = levelIn(fields);
  const options = { ...viewIn(fields), tolerance: PLOT_TOLERANCE };
  const half = correlationLength(screen, options);
  const length = level === 0.5 ? half : correlationLength(screen, { ...options, level });
  const lags = evenGrid(0, 1, 33).map((share) => lastLag(half, length) * share ** 1.5);
  for (const curve of coarseToFine(lags, (some) => correlation(screen, some, options))) {
    yield {
      figure: { panels: [correlationPanel(curve, 'correlation', { length, level })] },
      ...curveData('lag', 'correlation', curve),
      notes: [
        `The correlation length is the lag at which this falls to ${fields.level || '1/2'}${alongNote(fields)}.`,
      ],
      warnings: roughWarnings([length, ...curve.answers]),
    };
  }
}
