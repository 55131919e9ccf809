import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal, scratchFolder } from './cli';

const ORBITS = `--orbits ${fileURLToPath(new URL('../../../examples/made-up-orbits.csv', import.meta.url))}`;
const STATION = '--station -12,-77';
const PLACE = `${STATION} --time 2025-03-20T04:00`;
const SHAPE = '--index1d 3 --axial-ratio 50';
const LINK = `--frequency L1 --ckl 1e35 ${SHAPE}`;
const inView = async (more = '') => {
  const rows = await json(
    `simulate ${PLACE} ${ORBITS} ${LINK} --effective-velocity 100 --samples 1 --seed 1 ${more}`,
  );
  return rows.toSorted((a, b) => b.elevation - a.elevation);
};

describe('link, from a place and a time', () => {
  it('is the link of the angles that it reports', async () => {
    const { stdout, stderr } = await cli(`link ${PLACE} --geostationary -100 ${LINK} --format json`);
    const [elevation, azimuth, , , dip, declination] = stderr.match(/-?[\d.]+(?=°)/g);
    const angles = `--elevation ${elevation} --azimuth ${azimuth} --dip ${dip} --declination ${declination}`;
    const [byAngles] = await json(`link ${angles} --latitude -12 --source-height 35786km ${LINK}`);
    expect(JSON.parse(stdout)[0].s4 / byAngles.s4).toBeCloseTo(1, 3);
  });

  it.each([
    [`link ${PLACE} ${ORBITS}`, /sources are in view .* choose one with --satellite/],
    [`link ${PLACE} --geostationary 100`, /below the horizon/],
    [`link ${PLACE}`, /give a source/],
    [`link ${STATION} --geostationary -100`, /give the --time/],
    [`simulate ${PLACE} --geostationary 100 --drift 100`, /below the horizon/],
    [`simulate ${PLACE} ${ORBITS} --satellite G99`, /no satellite "G99"/],
    [`simulate ${PLACE} ${ORBITS} --format npy`, /one pass of one source/],
    [`simulate ${STATION} --time 2027-01-01 ${ORBITS}`, /stale/],
    [`simulate --station 91,0 --time 2025-03-20 ${ORBITS}`, /latitude = 91/],
  ])('refuses %s', async (command, message) => {
    expect(await refusal(`${command} ${LINK}`)).toMatch(message);
  });
});

describe('simulate, from a place and a time', () => {
  it('gives each satellite a screen of its own, whichever others are asked for', async () => {
    const all = await inView('--min-elevation 40');
    expect(new Set(all.map(({ phase }) => phase)).size).toBe(all.length);
    expect(await inView(`--satellite ${all[1].satellite}`)).toEqual([all[1]]);
  });

  it('ends a record where its source sets', async () => {
    const rows = await json(
      `simulate --station 0,0 --time 2025-03-20T17:00 --radec 0,0 --min-elevation 15 ${LINK} --effective-velocity 10 --rate 0.1 --duration 20min`,
    );
    expect(rows.length).toBeLessThan(120);
    expect(rows.at(-1).elevation - 15).toBeLessThan(0.05);
    expect(rows.at(-1).elevation).toBeGreaterThanOrEqual(15);
  });
});

describe('invert at a station', () => {
  const invert = `invert - ${STATION} ${SHAPE}`;

  it('gives back the CkL of a link, and its S4 far away in frequency', async () => {
    const ray = '--elevation 35 --azimuth 200 --source-height 20200km';
    const [l1, vhf] = await json(`link ${PLACE} ${ray} --frequency L1,250MHz --ckl 3e33 ${SHAPE}`);
    const stdin = `week,tow,elevation,azimuth,s4\n${[l1.s4, 0, '', -3].map((s4) => `2358,360018,35,200,${s4}\n`).join('')}`;
    const plot = join(scratchFolder(), 'map.svg');
    const { stdout, status } = await cli(
      `${invert} --frequency L1 --second-frequency 250MHz --format json --plot ${plot}`,
      { stdin },
    );
    const [row, ...others] = JSON.parse(stdout);
    expect(Math.abs(row.ckl - 3e33)).toBeLessThan(row.ckl_error + (2 * 3e33 * l1.s4_error) / l1.s4);
    expect(row.ckl_error / row.ckl).toBeLessThan(1e-3);
    expect(Math.abs(row.s4_predicted - vhf.s4)).toBeLessThan(row.s4_predicted_error + vhf.s4_error);
    expect([status, ...others.map((each) => each.status)]).toEqual([1, 'solved', 'missing', 'failed']);
    expect(readFileSync(plot, 'utf8')).toContain('Latitude');
  });

  it('finds the weaker CkL below the focusing peak, and none above it', async () => {
    const link = `link ${PLACE} --elevation 90 --source-height 20200km --frequency L1 --index1d 3.5`;
    const [{ s4 }] = await json(`${link} --ckl 8e36`);
    const stdin = `time,elevation,azimuth,s4\n2025-03-20T04:00,90,0,${s4}\n2025-03-20T04:00,90,0,2\n`;
    const [below, above] = await json(`invert - ${STATION} --p 3.5 --frequency L1`, { stdin });
    expect(below.ckl).toBeLessThan(6e36);
    expect(below.note).toMatch(/saturated/);
    expect((await json(`${link} --ckl ${below.ckl}`))[0].s4).toBeCloseTo(s4, 3);
    expect(above.status).toBe('no-solution');
  });

  it('gives back the CkL at which a sky was simulated, with look angles from the file or the orbits', async () => {
    const sky = `${PLACE} ${ORBITS} --min-elevation 30 ${LINK} --effective-velocity 500`;
    const records = await cli(`simulate ${sky} --rate 25 --duration 2min --seed 1`);
    const indices = await cli('indices - --window 2min', { stdin: records.stdout });
    const rows = await json(invert, { stdin: indices.stdout });
    expect(rows.length).toBeGreaterThan(2);
    for (const { ckl, ckl_low, ckl_high } of rows)
      expect(Math.abs(ckl - 1e35)).toBeLessThan(1.5 * (ckl_high - ckl_low));

    const stdin = records.stdout.replace('elevation,azimuth', 'a,b');
    const located = await json(`indices - --window 2min ${STATION} ${ORBITS}`, { stdin });
    for (const [i, { azimuth }] of located.entries()) expect(azimuth).toBeCloseTo(rows[i].azimuth, 1);
    const [fit] = await json(
      `fit - ${STATION} ${ORBITS} --where satellite=${rows[0].satellite} --p 3 --axial-ratio 50 --dim 1`,
      { stdin },
    );
    expect(fit.elevation).toBeCloseTo(rows[0].elevation, 1);
    expect(Math.abs(fit.ckl - 1e35)).toBeLessThan(fit.ckl_high - fit.ckl_low);
  });

  it.each([
    [`invert - ${STATION} --frequency L1`, /one slope for all rows/],
    [`${invert} --frequency L1`, /no date: give the --time/],
    [invert, /needs the carrier/],
    [`${invert} --frequency L1 --rename azimuth=x`, /needs the columns elevation and azimuth/],
    [`${invert} --mu0 1`, /--mu0 cannot go with a station/],
    ['invert - --index1d 3', /--index1d needs --station/],
  ])('refuses %s', async (command, message) => {
    const { status, stderr } = await cli(command, { stdin: 'time,elevation,azimuth,s4\n60,45,0,0.3\n' });
    expect([status, stderr.trim().split('\n').at(-1)]).toEqual([2, expect.stringMatching(message)]);
  });
});
