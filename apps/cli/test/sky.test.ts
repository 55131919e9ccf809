import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFile, scratchFolder } from './cli';

const ORBITS = ['--orbits', fileURLToPath(new URL('../../../examples/made-up-orbits.csv', import.meta.url))];
const HERE = '--station -7.95,-14.36 --time 2025-03-20T22:00';
const LINK = '--frequency L1 --ckl 1e34 --index1d 3';
const sky = (flags, ...more) => [...`sky ${flags}`.split(' '), ...more];

/** What `link` gives for the geometry that a row states. */
async function linkOf(row, flags) {
  const angles = ['elevation', 'azimuth', 'dip', 'declination']
    .map((name) => `--${name} ${row[name]}`)
    .join(' ');
  const [result] = await json(`link ${angles} --latitude -7.95 --source-distance ${row.range} ${flags}`);
  return result;
}

describe('sky', () => {
  it('gives a row for each time and source in view', async () => {
    const { stdout, stderr } = await cli(sky(`${HERE} --duration 2min --min-elevation 45`, ...ORBITS));
    const [header, ...rows] = stdout.trim().split('\n');
    expect(header).toBe(
      'time,satellite,azimuth,elevation,range,pierce_latitude,pierce_longitude,scan_east,scan_north,dip,declination',
    );
    expect(rows.map((row) => row.slice(14, 24))).toEqual(
      ['00', '01', '02'].flatMap((minute) => [`${minute}:00Z,X16`, `${minute}:00Z,X29`]),
    );
    expect(stderr).toBe('');
  });

  it('adds what link gives, within its errors where it interpolates', async () => {
    const flags = `${LINK} --axial-ratio 50 --drift 100`;
    const rows = await json(sky(`${HERE} --duration 2h --satellite X29 ${flags}`, ...ORBITS));
    // Just before the scan runs, for some minutes, along the irregularities.
    const row = rows[103];
    const exact = await linkOf(row, `${flags} --scan-velocity ${row.scan_east},${row.scan_north} --tol 1e-3`);
    expect(row).toMatchObject({
      solver: 'interpolated',
      converged: true,
      regime: exact.regime,
      G: exact.G,
      fresnel_time: exact.fresnel_time,
    });
    for (const [name, tolerance] of [
      ['s4', 1e-3],
      ['decorrelation_time', 1e-2],
    ]) {
      expect(Math.abs(row[name] - exact[name])).toBeLessThan(row[`${name}_error`] + exact[`${name}_error`]);
      expect(row[`${name}_error`]).toBeLessThan(tolerance * row[name]);
    }
  });

  it('maps the whole sky, with the enhancement along the field', async () => {
    const plot = join(scratchFolder(), 'map.svg');
    const rows = await json(
      sky(
        `--station 69.58,19.23 --time 2025-03-20 --min-elevation 60 ${LINK} --axial-ratio 2.5 --tol 1e-2 --plot`,
        plot,
      ),
    );
    const peak = rows.reduce((a, b) => (b.s4 > a.s4 ? b : a));
    expect(Math.abs(peak.elevation - peak.dip)).toBeLessThan(5);
    expect(Math.abs(peak.azimuth - 180 - peak.declination)).toBeLessThan(5);
    expect(readFileSync(plot, 'utf8')).toContain('69.58° N');
  });

  it('names each track in its plot', async () => {
    const plot = join(scratchFolder(), 'sky.svg');
    await json(sky(`${HERE} --duration 10min --satellite X16,X29 ${LINK} --plot`, plot, ...ORBITS));
    expect(readFileSync(plot, 'utf8').match(/>X\d\d</g)).toEqual(['>X16<', '>X29<', '>X16<', '>X29<']);
  });

  it('gives the same rows in shards', async () => {
    const lines = async (shard) =>
      (
        await cli(
          sky(`${HERE} --duration 3h --step 1min --satellite X16,X29 ${LINK} --shard ${shard}`, ...ORBITS),
        )
      ).stdout
        .trim()
        .split('\n')
        .slice(1);
    const parts = [await lines('1/2'), await lines('2/2')];
    expect(Math.min(...parts.map(({ length }) => length))).toBeGreaterThan(100);
    expect(parts.flat().sort()).toEqual(await lines('1/1'));
  });

  it('follows a track, from its start', async () => {
    const track = scratchFile(
      'track.csv',
      'time,lat,lon\n2025-03-20T22:00:00Z,0,0\n2025-03-20T22:10:00Z,0,1\n',
    );
    const rows = await json(sky('--geostationary 0 --duration 10min --track', track));
    expect(rows).toHaveLength(11);
    expect(rows[0].scan_east).toBeCloseTo((111_319.5 / 600) * (6371 / 6378.137 - 350 / 35_786), 2);
  });

  it('warns of a date outside the field model', async () => {
    const { status, stderr } = await cli(sky('--station 0,0 --time 1995-01-01 --radec 100,0'));
    expect([status, stderr]).toEqual([
      0,
      expect.stringMatching(/^[^\n]*warning: 1995 is outside .* about 1.3°\n$/),
    ]);
  });

  it.for([
    ['--station 95,0 --time 2025-03-20', /latitude = 95 is not allowed/],
    ['--station 0,0', /give the --time/],
    [`${HERE} --satellite G05`, /no satellite "G05"/],
    [`${HERE} --satellite X01`, /X01 is below the horizon/],
    [`${HERE} --satellite X16 --min-elevation 60`, /X16 is below --min-elevation = 60/],
    [`${HERE} --satellite LOW --height 1000km`, /LOW is below the screen/],
    [`${HERE} --duration 1000h --step 1h`, /are stale .* nor has any other/],
    [`${HERE} --ckl 1e34`, /give a frequency/],
  ])('refuses %s', async ([flags, message]) => {
    expect(await refusal(sky(flags, ...ORBITS))).toMatch(message);
  });
});
