// For the command line and the explorer, which bundle this package. Not a public API.

export { listNames } from './sky';
export { findSource, mergeSources } from './source';
export { fromGps } from './time';
