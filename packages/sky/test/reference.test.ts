// The tables in fixtures/ were made with RTKLIB 2.4.3, Skyfield, PyEphem and IGRF-14 (ppigrf).
import { existsSync, readFileSync } from 'node:fs';
import { createLink } from '@screen/link';
import { describe, expect, it, vi } from 'vitest';
import {
  celestial,
  geostationary,
  linkGeometry,
  movingStation,
  parseTime,
  readOrbits,
  Sky,
  station,
} from '../src';
import { fieldAt, fieldWarning } from '../src/field';
import { findSource } from '../src/internal';

const INPUTS = new URL('../../../../shared/geometry/inputs/', import.meta.url);
const ABSENT = "the real orbit files are other people's, and ../shared is not there";

function table(name) {
  const text = readFileSync(new URL(`fixtures/${name}.csv`, import.meta.url), 'utf8');
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  return rows.map((row) =>
    Object.fromEntries(header.map((key, i) => [key, Number.isNaN(+row[i]) ? row[i] : +row[i]])),
  );
}

async function sourceOf({ input, target }, skip) {
  if (input === 'geostationary') return geostationary(target);
  if (input === 'radec_j2000_deg') return celestial(...target.split(' ').map(Number));
  skip(!existsSync(INPUTS), ABSENT);
  return findSource(await readOrbits(readFileSync(new URL(input, INPUTS))), target);
}

const placeOf = (row) => ({ latitude: row.lat_deg, longitude: row.lon_deg, height: row.height_m });
const within = (value, expected, tolerance) => expect(Math.abs(value - expected)).toBeLessThan(tolerance);

/** Within the models, to the two decimals stated for them. Outside, the field's direction is as good as the warning says. */
function expectField({ dip, declination }, row) {
  const warning = fieldWarning(parseTime(row.utc));
  const [down, across] = [dip - row.dip_deg, declination - row.declination_deg].map(Math.abs);
  expect(warning !== undefined).toBe(row.utc < '2015');
  if (warning) {
    const warned = Number(/about (.*)°/.exec(warning)[1]);
    expect(Math.hypot(down, across * Math.cos((dip * Math.PI) / 180))).toBeLessThan(warned);
    expect(warned).toBeLessThan(1.5);
  } else {
    expect(down).toBeLessThan(0.03);
    expect(Number(across.toFixed(2))).toBeLessThanOrEqual(0.12);
  }
}

describe('look angles', () => {
  it.for(table('look'))('of $target from $input', async (row, { skip }) => {
    const look = new Sky({ receiver: station(placeOf(row)) }).look(
      await sourceOf(row, skip),
      parseTime(row.utc),
    );
    const [degrees, metres] = /rnx|sp3|15n/.test(row.input) ? [0.001, 50] : [0.01, 100];
    within(look.azimuth, row.azimuth_deg, degrees);
    within(look.elevation, row.elevation_deg, degrees);
    if (row.range_m) within(look.range, row.range_m, metres);
    else expect(look.range).toBe(Infinity);
  });

  it.for(['G07', 'G16', 'E13', 'R18', 'C05', 'C06', 'C12'])(
    'of %s agree between broadcast and precise orbits',
    async (target, { skip }) => {
      const broadcast = await sourceOf({ input: 'esbc-2020-06-25.rnx', target }, skip);
      const precise = await sourceOf({ input: 'iac-2020-06-25.sp3', target }, skip);
      const sky = new Sky({ receiver: station({ latitude: 55, longitude: 8 }) });
      // The last is as far from the GLONASS record as one is used.
      for (const clock of ['10:00', '12:07', '14:14']) {
        const [a, b] = [broadcast, precise].map((source) =>
          sky.look(source, parseTime(`2020-06-25T${clock}`)),
        );
        within(a.elevation, b.elevation, 0.001);
        within(a.azimuth, b.azimuth, 0.001 / Math.cos((a.elevation * Math.PI) / 180));
      }
    },
  );
});

describe('the pierce point', () => {
  it.for(table('pierce'))('of $target from $input', async (row, { skip }) => {
    const time = parseTime(row.utc);
    const sky = new Sky({ receiver: movingStation(placeOf(row), time, [row.receiver_east_m_s]) });
    const sight = sky.sight(await sourceOf(row, skip), time);
    within(sight.pierceLatitude, row.pierce_lat_deg, 0.01);
    within(sight.pierceLongitude, row.pierce_lon_deg, 0.01);
    within(sight.scanEast, row.scan_east_m_s, 0.1);
    within(sight.scanNorth, row.scan_north_m_s, 0.1);
    expectField(sight, row);
  });

  it.for(table('pierce'))('along the look angles of $target is that of a link', (row) => {
    const sky = new Sky({ receiver: station(placeOf(row)) });
    const pierce = sky.pierce(parseTime(row.utc), { azimuth: row.azimuth_deg, elevation: row.elevation_deg });
    within(pierce.pierceLatitude, row.pierce_lat_deg, 1e-5);
    within(pierce.pierceLongitude, row.pierce_lon_deg, 1e-5);
    const link = createLink({ ...linkGeometry(pierce), frequency: 'L1', ckl: 1e34, index1d: 3 });
    within(link.screenDistance, row.screen_distance_m, 0.1);
    within(link.zenithAngle, row.screen_zenith_deg, 1e-4);
  });
});

describe('the field', () => {
  it.for(table('field'))(
    'at $lat_deg, $lon_deg in $utc is that of IGRF, or as far off as its warning says',
    (row) => {
      const printed = vi.spyOn(console, 'error');
      const time = parseTime(row.utc);
      const field = fieldAt({ ...placeOf(row), height: 1e3 * row.height_km }, time);
      expectField(field, row);
      expect(printed).not.toHaveBeenCalled();
    },
  );
});
