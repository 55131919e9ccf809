// For the command line and the explorer, which bundle this package. Not a public API.

export { DamageError } from './file/damage';
export { readWith } from './file/open';
export { parseFraction } from './fraction';
export { carrierAt } from './gnss/frequency-column';
export { knownColumn, requireColumn, rowFilter } from './record/columns';
export { RecordGrid } from './record/grid';
export { requireChoice } from './text';
