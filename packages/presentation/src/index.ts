export { asymptotes, type Curve, correlationPanel, curveSeries, lastLag, spectrumPanel } from './curves';
export { brief, plusMinus, significant, withError, withInterval } from './digits';
export {
  FIELD_CURVES,
  type FieldCurveName,
  fieldCurvePanel,
  plottedFieldCurves,
  solveFieldCurve,
} from './field-curves';
export { type FitField, fitCells, fitFields } from './fit-fields';
export { fitFigure } from './fit-figure';
export { LABELS, symbolOf } from './labels';
export { readLevel } from './level';
export { LINK_FIELDS, type LinkResult, type TemporalSpectrum, temporalSpectrumFigure } from './link';
export { FIELD_SCALES, fieldWarnings } from './link-report/field';
export { type LinkPoint, linkCurvesFigure } from './link-report/figure';
export type { Estimated, LinkField, LinkRequest } from './link-report/group';
export {
  bindingEstimates,
  type LinkReport,
  linkColumns,
  linkRecords,
  reportLink,
} from './link-report/report';
export { allFields, fieldTexts, rankedFields, summaryFields } from './link-report/summary';
export { columnName, inUsersNames } from './names';
export { followOscillation, PLOT_TOLERANCE } from './oscillation';
export { decibels, signalPanels } from './signal';
export { tracksFigure, wholeSkyFigure } from './sky-figure';
export { SKY_TOLERANCES, skyLinks } from './sky-links';
export { byTimeAndName, passesOf, type SkyRow, withLinkCells } from './sky-rows';
