export { asymptotes, type Curve, correlationPanel, curveSeries, lastLag, spectrumPanel } from './curves';
export { brief, plusMinus, significant, withError, withInterval } from './digits';
export { type FitField, fitCells, fitFields } from './fit-fields';
export { fitFigure } from './fit-figure';
export { LABELS, symbolOf } from './labels';
export { readLevel } from './level';
export { LINK_FIELDS, type LinkResult, type TemporalSpectrum, temporalSpectrumFigure } from './link';
export type { Estimated, LinkField, LinkRequest } from './link-report/group';
export {
  bindingEstimates,
  type LinkReport,
  linkColumns,
  linkRecords,
  reportLink,
} from './link-report/report';
export { columnName, inUsersNames } from './names';
export { decibels, signalPanels } from './signal';
export { tracksFigure, wholeSkyFigure } from './sky-figure';
export { SKY_TOLERANCES, skyLinks } from './sky-links';
export { byTimeAndName, passesOf, type SkyRow, withLinkCells } from './sky-rows';
