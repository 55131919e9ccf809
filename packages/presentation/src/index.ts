export { asymptotes, type Curve, correlationPanel, curveSeries, lastLag, spectrumPanel } from './curves';
export { brief, significant, withError } from './digits';
export { type FitField, fitCells, fitFields } from './fit-fields';
export { fitFigure } from './fit-figure';
export { LABELS, symbolOf } from './labels';
export { readLevel } from './level';
export { LINK_FIELDS, type LinkResult, type TemporalSpectrum, temporalSpectrumFigure } from './link';
export { columnName, inUsersNames } from './names';
export { decibels, signalPanels } from './signal';
