// For the command line and the explorer, which bundle this package. Not a public API.

export { parseFraction } from './fraction';
export { RecordGrid } from './record/grid';
export { requireChoice } from './text';
