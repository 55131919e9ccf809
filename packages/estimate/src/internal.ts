// For the command line, which bundles this package. Not a public API.

export { acrossSlopes } from './invert/across-slopes';
export { type PhaseMeasurement, PhaseTimer } from './invert/phase-time';
export type { SolveValues } from './solve';
