import { InputError, requireNumber } from '@screen/core';
import { spellingCheck } from '@screen/core/internal';
import { DEGREE } from '@screen/link/internal';
import { type Place, radii } from './earth';
import { formatTime, requireTime } from './time';

/** Where the receiver is at a time. */
export type Receiver = (time: number) => Place;

/** The height is 0 if left out. */
type Site = Omit<Place, 'height'> & Partial<Place>;

const MAX_SPEED = 1e4;
const checkSpelling = spellingCheck<keyof Place>(['latitude', 'longitude', 'height']);

export function requirePlace(site: Site): Place {
  checkSpelling(site);
  return {
    latitude: requireNumber('the latitude', site.latitude, { min: -90, max: 90 }),
    longitude: requireNumber('the longitude', site.longitude, { min: -180, max: 360 }),
    height: requireNumber("the receiver's height", site.height ?? 0, { min: -1e3, max: 1e9 }),
  };
}

/** A receiver at rest. */
export function station(site: Site): Receiver {
  const place = requirePlace(site);
  return () => place;
}

/** A receiver that is at `site` at the time `start`, and keeps its velocity east, north and up, in m/s. */
export function movingStation(site: Site, start: number, velocity: readonly number[]): Receiver {
  const { latitude, longitude, height } = requirePlace(site);
  requireTime(start);
  requireNumber('the count of stationVelocity', velocity.length, { max: 3, because: 'east, north and up' });
  const [east = 0, north = 0, up = 0] = velocity.map((part) =>
    requireNumber('stationVelocity', part, { min: -MAX_SPEED, max: MAX_SPEED }),
  );
  // The midpoint rule for the latitude, and Simpson's for the longitude.
  const latitudeAfter = (t: number) => {
    const turn = (at: number) => (north * t) / (radii(at).along + height + (up * t) / 2) / DEGREE;
    return latitude + turn(latitude + turn(latitude) / 2);
  };
  const eastRate = (t: number) => {
    const at = latitudeAfter(t);
    return east / ((radii(at).across + height + up * t) * Math.cos(at * DEGREE)) / DEGREE;
  };
  return (time) => {
    const t = time - start;
    const place = {
      latitude: latitudeAfter(t),
      longitude: longitude + (t * (eastRate(0) + 4 * eastRate(t / 2) + eastRate(t))) / 6,
      height: height + up * t,
    };
    if (Math.abs(place.latitude) < 90 && place.height >= -1e3) return place;
    const end = place.height < -1e3 ? 'gone under the ground' : 'reached a pole';
    throw new InputError(`by ${formatTime(time)} the receiver has ${end}: give its track in a file`);
  };
}
