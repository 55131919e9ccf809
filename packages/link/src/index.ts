export { BANDS, carrierFrequency } from './carrier';
export { type FrequencyScaling, frequencyScaling, scaleFrequency } from './frequency-scaling';
export { type InferredIrregularities, inferIrregularities } from './infer';
export { type Channel, createLink, type Link, type ScannedScreen } from './link';
export type { IrregularityOptions, LinkOptions, Medium, PathOptions, Velocity } from './options';
export { problemOf } from './problem';
export { type Solve, solveDecorrelationTime, solveS4, solveTemporalSpectrum } from './statistics';
export type { Measure } from './units';
