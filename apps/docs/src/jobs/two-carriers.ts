import { correlationPanel, lastLag, PLOT_TOLERANCE, plusMinus, spectrumPanel } from '@screen/presentation';
import { correlation, correlationLength, spectrum } from '@screen/scintillation';
import { type Chart, curveData, roughWarnings } from '../chart';
import { evenGrid, logGrid, plotted } from '../sampling';
import { type Fields, screenIn, secondCarrierIn, viewIn } from './fields';
import { extent, followedSpectrum } from './spectrum';

/** Two carriers behind a plane are simulated, and single points of a simulated spectrum are noisy. */
const SIMULATED = { correlation: 0.02, spectrum: 0.1 };

export function* crossCorrelation(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const view = { ...viewIn(fields), tolerance: PLOT_TOLERANCE };
  const half = correlationLength(screen, view);
  const at = evenGrid(0, 1, 33).map((share) => lastLag(half, half) * share ** 1.5);
  const tolerance = screen.dim === 2 ? SIMULATED.correlation : PLOT_TOLERANCE;
  const answers = correlation(screen, at, { ...view, ...secondCarrierIn(fields), tolerance });
  const panel = correlationPanel({ at, answers }, 'correlation');
  yield {
    figure: { panels: [{ ...panel, y: { label: 'Correlation of the two intensities' } }] },
    ...curveData('lag', 'correlation', { at, answers }),
    notes: [`At one place the two carriers have a correlation of ${plusMinus(answers[0])}.`],
    warnings: roughWarnings(answers),
  };
}

export function* crossSpectrum(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const problem = { ...viewIn(fields), ...secondCarrierIn(fields) };
  const isSimulated = screen.dim === 2;
  const tolerance = isSimulated ? SIMULATED.spectrum : PLOT_TOLERANCE;
  const solve = (mu: number[]) => spectrum(screen, mu, { ...problem, tolerance });
  const at = isSimulated ? logGrid(-0.4, 0.7, 21) : logGrid(-2, 1.5, 71);
  const { drawn, solved } = followedSpectrum(at, solve, problem);
  const panel = spectrumPanel(screen, drawn, problem.direction, false, true);
  const positive = plotted(solved.answers).filter((value) => value > 0);
  yield {
    figure: { panels: [{ ...panel, y: { ...panel.y, label: 'Cross-spectrum', ...extent(positive) } }] },
    ...curveData('mu', 'spectrum', solved),
    notes: ['It is drawn where it is positive.'],
    warnings: roughWarnings(solved.answers),
  };
}
