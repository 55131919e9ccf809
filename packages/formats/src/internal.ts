// For the command line and the explorer, which bundle this package. Not a public API.

export { DamageError } from './file/damage';
export { readWith } from './file/open';
export { parseFraction } from './fraction';
export { carrierAt } from './gnss/frequency-column';
export { readProfile } from './profile';
export { chooseClock } from './record/clock';
export { knownColumn, requireColumn, rowFilter } from './record/columns';
export { DateReader } from './record/dates';
export { RecordGrid } from './record/grid';
export { requireChoice } from './text';
export { displayCell } from './write/cells';
