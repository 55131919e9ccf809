export type { LookAngles, Place } from './earth';
export { celestial, geostationary } from './orbits/fixed';
export { type OrbitOptions, readOrbits } from './readers';
export { movingStation, type Receiver, station } from './receiver';
export { linkGeometry, type Pierce, type Sight, Sky, type SkyOptions } from './sky';
export type { Source } from './source';
export { formatTime, parseTime } from './time';
export { readTrack, type TrackOptions } from './track';
