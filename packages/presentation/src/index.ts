export { asymptotes, type Curve, correlationPanel, curveSeries, lastLag, spectrumPanel } from './curves';
export { brief, significant, withError } from './digits';
export { LABELS, symbolOf } from './labels';
export { readLevel } from './level';
export { columnName, inUsersNames } from './names';
export { decibels, signalPanels } from './signal';
