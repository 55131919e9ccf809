// For the command line and the explorer, which bundle this package. Not a public API.

export { requireSeen, SIGHT_COLUMNS, sightCells, timesOf, wholeSky } from './rows';
export { chooseSources, findSource, listNames, mergeSources } from './source';
export { fromGps } from './time';
