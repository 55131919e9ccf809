import { describe, expect, it } from 'vitest';
import {
  celestial,
  formatTime,
  geostationary,
  movingStation,
  parseTime,
  readTrack,
  Sky,
  station,
} from '../src';
import { fromGps, toGps } from '../src/time';

const NOON = parseTime('2025-03-20T12:00');
const EQUATOR = { latitude: 0, longitude: 0 };

describe('time', () => {
  it.for([
    ['1980-01-06', 0],
    ['2015-10-07', 17],
    ['2016-12-31T23:59:59', 17],
    ['2017-01-01', 18],
  ])('at %s is %s s behind GPS time', ([text, lag]) => {
    const time = parseTime(text);
    expect(toGps(time) - (time - Date.UTC(1980, 0, 6) / 1000)).toBe(lag);
    expect(fromGps(toGps(time))).toBe(time);
  });

  it('is read with its zone, and refused if it is none', () => {
    expect(formatTime(parseTime('2025-03-20T09:00:00.5-03:00'))).toBe('2025-03-20T12:00:00.500Z');
    for (const text of ['2025-02-30T00:00', '12:00', 'soon'])
      expect(() => parseTime(text)).toThrow(/not a date and time/);
    expect(() => parseTime('1970-01-01')).toThrow(/from 1980-01-06/);
  });
});

describe('the pierce point', () => {
  it('of a star overhead runs west with the sky', () => {
    const sight = new Sky({ receiver: station(EQUATOR) }).sight(celestial(358, 0), NOON);
    expect(sight.elevation).toBeGreaterThan(89.7);
    expect(sight.scanEast).toBeCloseTo(-350e3 * 7.292115e-5, 2);
  });

  it('moves with a receiver, less the parallax of its source', () => {
    const sight = new Sky({ receiver: movingStation(EQUATOR, NOON, [200]) }).sight(geostationary(0), NOON);
    expect(sight.scanEast).toBeCloseTo(200 * (6371 / 6378.137 - 350 / 35_786), 2);
    expect(sight.scanNorth).toBeCloseTo(0, 6);
  });

  it('needs a source above the horizon and the screen, and a receiver below it', () => {
    const sight = (place, height) => () =>
      new Sky({ receiver: station(place), height }).sight(geostationary(0), NOON);
    expect(sight({ latitude: 85, longitude: 0 })).toThrow(/GEO 0 is 3.\d° below the horizon/);
    expect(sight(EQUATOR, '40000km')).toThrow(/GEO 0 is below the screen/);
    expect(sight({ ...EQUATOR, height: 4e5 })).toThrow(/is not below the screen/);
  });
});

describe('a view of the sky', () => {
  it('warns of a source that has no orbit, unless it is known to be down', () => {
    const faulty = (longitude) => ({
      name: `F${longitude}`,
      orbit: () => ({ ...geostationary(longitude).orbit(), fault: `F${longitude} is ill` }),
    });
    const sky = new Sky({ receiver: station(EQUATOR), minElevation: 30 });
    const sights = sky.inView([geostationary(10), geostationary(70), faulty(180), faulty(0)], NOON);
    expect(sights.map(({ satellite }) => satellite)).toEqual(['GEO 10']);
    expect(sky.warnings).toEqual(['F0 is ill, so it is left out']);
    expect(() => sky.inView([faulty(0)], NOON)).toThrow('F0 is ill');
  });
});

describe('a receiver', () => {
  it('at constant velocity keeps to a rhumb line', () => {
    const { latitude, longitude } = movingStation(EQUATOR, NOON, [200, 200])(NOON + 5529.27416);
    // 10° of the meridian are 1,105,854.8 m, and the isometric latitude there is 9.9846°.
    expect(latitude).toBeCloseTo(10, 3);
    expect(longitude).toBeCloseTo(9.9846, 3);
  });

  it.for([
    ['time,lat,lon,alt (km)\n2025-03-20T12:00:00Z,10,179,1\n2025-03-20T12:01:40Z,12,-179,3\n'],
    ['week,tow,latitude,longitude,height_m\n2358,388818,10,179,1000\n2358,388918,12,-179,3000\n'],
    ['time,latitude,longitude,height\n5,10,179,1000\n105,12,-179,3000\n', NOON],
  ])('follows a track across the date line: %s', async ([text, start]) => {
    const receiver = await readTrack(text, { start });
    expect(receiver(NOON + 25)).toEqual({ latitude: 10.5, longitude: 179.5, height: 1500 });
    expect(() => receiver(NOON + 200)).toThrow(/outside the receiver's track/);
  });

  it.for([
    ['time,lat,lon\n0,10,0\n1,95,0\n', /line 3: the latitude = 95 is not allowed/],
    ['time,lat,lon\n1,10,0\n1,11,0\n', /line 3: its time is not later/],
    ['time,lat,lon\n0,10,0\n1,11,0\n', /no date/],
    ['time,x,y\n0,10,0\n1,11,0\n', /needs columns named/],
  ])('refuses the track %s', async ([text, message]) => {
    await expect(readTrack(text)).rejects.toThrow(message);
  });
});
