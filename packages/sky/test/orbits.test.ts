import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseTime, readOrbits, Sky, station } from '../src';
import { turnAboutX, turnAboutZ } from '../src/earth';
import { findSource, mergeSources } from '../src/internal';
import { keplerRecord, LOW, rinex, sp3, stateRecord, tle, yuma } from './files';

const NOON = parseTime('2025-03-20T12:00');
/** When the records' clocks read noon. */
const GPS_NOON = NOON - 18;
const DAY = 86_400;
const SPIN = 7.292115e-5;

const first = async (text) => (await readOrbits(text))[0];
const positionOf = (source, time) => source.orbit(time).path(0);
const distance = (a, b) => Math.hypot(...a.map((x, i) => x - b[i]));
const gps = (options) => rinex(3.04, [['G05', keplerRecord(options)]]);

describe('broadcast orbits', () => {
  it('follow the circle that their elements describe, on GPS time', async () => {
    const source = await first(gps({ e: 0, smooth: true }));
    const u = 0.64 + 1.5 + (3600 * Math.sqrt(3.986005e14)) / 5153.7 ** 3;
    const node = 0.56 - 7.2921151467e-5 * (388_800 + 3600);
    const [x, y] = [Math.cos(u), Math.sin(u) * Math.cos(0.96)];
    const expected = [
      x * Math.cos(node) - y * Math.sin(node),
      x * Math.sin(node) + y * Math.cos(node),
      Math.sin(u) * Math.sin(0.96),
    ];
    expect(
      distance(
        positionOf(source, GPS_NOON + 3600),
        expected.map((part) => part * 5153.7 ** 2),
      ),
    ).toBeLessThan(0.01);
  });

  it('are the same in versions 2, 3 and 4, and for Galileo, QZSS, NavIC and, 14 s later, BeiDou', async () => {
    const expected = positionOf(await first(gps()), NOON);
    const cases = [
      [2.11, 'G05'],
      [4, 'G05'],
      [4, 'E05', 'INAV'],
      [3.04, 'J02'],
      [3.04, 'I02'],
      [4, 'C20', 'D1', 14],
    ];
    for (const [version, name, message, lag = 0] of cases) {
      const source = await first(rinex(version, [[name, keplerRecord(), message]]));
      expect(source.name).toBe(name);
      // BeiDou's Earth turns at a rate that differs by 2e-8.
      expect(distance(positionOf(source, NOON + lag), expected)).toBeLessThan(lag ? 20 : 0.01);
    }
  });

  it("keep BeiDou's geostationary satellites on the equator", async () => {
    const record = keplerRecord({ sqrtA: 6493.4, e: 0, i0: (5 * Math.PI) / 180, smooth: true }).with(
      10,
      Math.PI + SPIN * 388_800,
    );
    const source = await first(rinex(3.04, [['C03', record]]));
    const [now, later] = [0, 10_000].map((t) => positionOf(source, NOON + t));
    expect(Math.abs(now[2])).toBeLessThan(1);
    expect(distance(now, later)).toBeLessThan(1000);
  });

  it.for([
    [2.11, 'R07', 'G', 0],
    [3.05, 'R07', 'N', 0],
    [2.11, 'S28', 'H', -18],
  ])('carry on a state, in version %s for %s', async ([version, name, type, lag]) => {
    // A circle in the equator's plane, where J₂ only adds to the pull.
    const r = 25.5e6;
    const rate =
      Math.sqrt((3.986004418e14 / r ** 3) * (1 + 1.5 * 1.0826257e-3 * (6_378_137 / r) ** 2)) - SPIN;
    const record = [...stateRecord([r, 0, 0], [0, r * rate, 0]), ...(version === 3.05 ? [0, 0] : [])];
    const source = await first(rinex(version, [[name, record]], type));
    expect(source.name).toBe(name);
    expect(distance(positionOf(source, NOON + lag - 1800), turnAboutZ([r, 0, 0], -1800 * rate))).toBeLessThan(
      0.1,
    );
  });

  it('step over the newer messages of version 4', async () => {
    const sources = await readOrbits(
      rinex(4, [
        ['G01', [1, 2], 'CNAV'],
        ['G05', keplerRecord()],
      ]),
    );
    expect(sources.map(({ name }) => name)).toEqual(['G05']);
  });
});

describe('an almanac', () => {
  async function expectNear(almanac, broadcast, time) {
    const sky = new Sky({ receiver: station({ latitude: 55, longitude: 8 }) });
    for (const t of [-7200, 0, 7200]) {
      const gap = distance(positionOf(almanac, time + t), positionOf(broadcast, time + t));
      expect(gap).toBeGreaterThan(10);
      expect(gap).toBeLessThan(1500);
      expect(sky.look(almanac, time + t).elevation).toBeCloseTo(sky.look(broadcast, time + t).elevation, 2);
    }
  }

  it('is near the broadcast orbit that it is made from', async () => {
    await expectNear(await first(yuma(5, keplerRecord())), await first(gps()), NOON);
  });

  it('is so for a real one too', async ({ skip }) => {
    const path = new URL('../../../../shared/geometry/inputs/esbc-2020-06-25.rnx', import.meta.url);
    skip(!existsSync(path), "the real orbit files are other people's, and ../shared is not there");
    const text = readFileSync(path, 'utf8');
    const record = text
      .slice(text.indexOf('G16 2020'))
      .match(/-?\d\.\d{12}e.\d\d/g)
      .slice(3)
      .map(Number);
    await expectNear(
      await first(yuma(16, record)),
      findSource(await readOrbits(text), 'G16'),
      parseTime('2020-06-25T12:00'),
    );
  });
});

describe('precise orbits', () => {
  it.for([
    ['GPS', 18],
    ['UTC', 0],
    ['BDT', 4],
    ['TAI', 37],
  ])('in %s are interpolated to centimetres', async ([scale, lead]) => {
    const path = (await first(gps())).orbit(NOON).path;
    const source = await first(sp3((clock) => path(clock - lead - NOON), scale));
    for (const t of [-6800, 450, 6800])
      expect(distance(positionOf(source, NOON + t), path(t))).toBeLessThan(0.05);
  });
});

describe('mean elements', () => {
  const fields = (write) => Object.entries(LOW).map(write).join('\n');
  const twice = (text) => `${text.replace('99001', '99002').replace('LOW', 'OTHER')}\n${text}`;

  it.for([
    ['JSON', JSON.stringify([LOW])],
    [
      'XML',
      `<?xml version="1.0"?>\n<ndm>${twice(`<omm>${fields(([key, value]) => `<${key}>${value}</${key}>`)}</omm>`)}</ndm>`,
    ],
    ['KVN', twice(`CCSDS_OMM_VERS = 2.0\n${fields(([key, value]) => `${key} = ${value}`)}`)],
    ['CSV', `${Object.keys(LOW)}\n${Object.values(LOW)}\n`],
  ])('in %s give the orbit of the two lines', async ([, text]) => {
    const [source, lines] = [findSource(await readOrbits(text), '99001'), await first(tle())];
    expect([source.name, lines.name]).toEqual(['LOW', 'LOW']);
    expect(distance(positionOf(source, NOON + DAY), positionOf(lines, NOON + DAY))).toBeLessThan(1);
  });

  it('put the satellite where they say at their epoch, but for the short-period terms', async () => {
    const degree = Math.PI / 180;
    const inPlane = turnAboutZ([7.165e6, 0, 0], 30 * degree);
    // Greenwich sidereal time is 358.3° then.
    const expected = turnAboutZ(turnAboutX(inPlane, 24 * degree), (100 - 358.3) * degree);
    expect(distance(positionOf(await first(tle()), NOON), expected)).toBeLessThan(30e3);
  });

  it('tell namesakes apart by their numbers', async () => {
    const sources = await readOrbits(JSON.stringify([LOW, { ...LOW, NORAD_CAT_ID: 5 }]));
    expect(sources.map(({ name }) => name)).toEqual(['LOW 00005', 'LOW 99001']);
  });

  it('of a low orbit get a warning after some days', async () => {
    const source = await first(tle());
    expect([1, 5].map((days) => source.orbit(NOON + days * DAY).warning)).toEqual([
      undefined,
      expect.stringMatching(/a degree off/),
    ]);
  });
});

describe('bad orbits', () => {
  const precise = sp3(() => [2e7, 0, 0]);

  it.for([
    [/^line 3: wrong checksum/, tle().replace('24.0000', '25.0000')],
    [/^line 2: an element set is a line 1 and then a line 2/, tle().split('\n').slice(0, 2).join('\n')],
    [/^line 3: .* is not a number/, tle({ motion: '14.3000x000' })],
    [/^line 3: the record of G05 is cut short/, gps().split('\n').slice(0, 7).join('\n')],
    [/^line 5: .* from column 62 on, is not a number/, gps().replace('5.1537', '5.15x7')],
    [/holds no orbits: give the navigation file/, rinex(3.04, [], 'O')],
    [/holds no orbit$/, rinex(3.04, [])],
    [/cut short: it has no line EOF/, precise.slice(0, -30)],
    [/^line 2: this almanac has no line "Mean Anom"/, yuma(5, keplerRecord()).replace(/Mean.*\n/, '')],
    [/^element set 1: ECCENTRICITY = 1.2 is not allowed/, JSON.stringify({ ...LOW, ECCENTRICITY: 1.2 })],
    [/only SGP4 in UTC/, JSON.stringify({ ...LOW, MEAN_ELEMENT_THEORY: 'DSST' })],
    [/no orbit file/, 'U,p\n1,3\n'],
  ])('are refused when read: %s', async ([message, text]) => {
    await expect(readOrbits(text)).rejects.toThrow(message);
  });

  it.for([
    [/LOW are stale .* 40 days away/, tle(), 40],
    [/LOW has decayed/, tle({ motion: '16.30000000', drag: '50000-2' }), 20],
    [/outside the file for G05: its nearest record is of 2025-03-20T11:59:42Z/, gps(), 0.2],
    [/outside the file, which has G05 from 2025-03-20T09:59:42Z/, precise, 0.1],
    [/almanac of G05 is stale/, yuma(5, keplerRecord()), 100],
    [/G05 is marked unhealthy/, gps({ health: 63 }), 0],
    [/G05 is marked unhealthy/, yuma(5, keplerRecord({ health: 63 })), 0],
  ])('or when used: %s', async ([message, text, days]) => {
    const [sky, source] = [new Sky({ receiver: station({ latitude: 0, longitude: 0 }) }), await first(text)];
    expect(() => sky.sight(source, NOON + days * DAY)).toThrow(message);
  });

  it('give way to a good one from another file', async () => {
    const [merged, ...rest] = mergeSources([await readOrbits(gps({ health: 1 })), await readOrbits(gps())]);
    expect([merged.orbit(NOON).fault, rest]).toEqual([undefined, []]);
  });
});
