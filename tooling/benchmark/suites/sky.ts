// The built program on a sky full of satellites, with its interpolated S4 held against direct solves.
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createLink, type LinkOptions, s4 } from '@screen/scintillation';
import { linkGeometry, parseTime, readOrbits, Sky, station } from '@screen/sky';
import { flagsOf } from '../everyday/cases';
import { programOf } from '../everyday/program';
import { ratio, type Suite } from '../suite';

const START = '2025-03-20T22:00:00Z';
const SATELLITES = 30;
const CHECKED_ROWS = 40;
const ASCENSION = { latitude: -7.95, longitude: -14.36 };
const TROMSO = { latitude: 69.58, longitude: 19.23 };

const CASES: [name: string, place: typeof ASCENSION, link: LinkOptions][] = [
  ['Ascension Island, CkL 1e34', ASCENSION, { ckl: 1e34, index1d: 3 }],
  ['Ascension Island, CkL 1.63e35', ASCENSION, { ckl: 1.63e35, index1d: 3.26 }],
  ['Tromsø, CkL 1e34', TROMSO, { ckl: 1e34, index1d: 2.6 }],
  ['Ascension Island, two components', ASCENSION, { ckl: 1e35, index1d: [2.2, 3.8], breakScale: '950m' }],
];

/** Made up: so many like those of GPS that 30 stay in view for two hours, anywhere. */
const ORBITS = [
  'OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR',
  ...Array.from({ length: 144 }, (_, n) => `X${n},${START},2.0056,0.005,55,${60 * (n % 6)},0,${2.5 * n},0`),
].join('\n');

const suite: Suite = async ({ root, peerUnit }) => {
  const folder = await mkdtemp(join(tmpdir(), 'phase-screen-bench-'));
  try {
    await writeFile(join(folder, 'orbits.csv'), ORBITS);
    const sources = await readOrbits(ORBITS);
    const program = programOf(root, folder);
    const rows = [];
    for (const [name, place, irregularities] of CASES) {
      const link = { ...irregularities, frequency: 'L1', axialRatio: 50 };
      const sky = new Sky({ receiver: station(place) });
      const staysUp = sources.filter((source) =>
        [0, 7200].every((t) => sky.look(source, parseTime(START) + t).elevation > 0),
      );
      const { seconds, status, stderr } = program([
        ...['sky', '--station', `${place.latitude},${place.longitude}`, '--time', START, '--duration', '2h'],
        ...[
          '--orbits',
          'orbits.csv',
          '--satellite',
          staysUp
            .slice(0, SATELLITES)
            .map((source) => source.name)
            .join(),
        ],
        ...[...flagsOf(link), '--output', 'rows.json'],
      ]);
      if (status !== 0) throw new Error(`sky ended with status ${status}: ${stderr}`);

      // The rays nearest the field are the hardest, so most of the checks go to them.
      const table = JSON.parse(await readFile(join(folder, 'rows.json'), 'utf8'));
      table.sort((a: { G: number }, b: { G: number }) => b.G - a.G);
      const misses = Array.from({ length: CHECKED_ROWS }, (_, i) => {
        const row = table[Math.floor(table.length * (i / CHECKED_ROWS) ** 3)];
        const [source] = sources.filter((each) => each.name === row.satellite);
        const [channel] = createLink({
          ...link,
          ...linkGeometry(sky.sight(source, parseTime(row.time))),
        }).channels;
        const miss = Math.abs(row.s4 - s4(channel.twoDimensional.screen, { tolerance: 1e-5 }).value);
        return [miss / row.s4, miss / row.s4_error];
      });
      const worst = [0, 1].map((kind) => Math.max(...misses.map((miss) => miss[kind])));
      rows.push([name, table.length, seconds, ratio(1000 * seconds, peerUnit()), ...worst]);
    }
    const columns = ['case', 'rows', 'CPU s', "÷ the peer's S4", 'worst relative error', '÷ stated error'];
    const note = `One thread, less start-up. Errors are of ${CHECKED_ROWS} rows, against solves to 1e-5.`;
    return [{ title: 'Two hours of 30 satellites at L1, axial ratio 50', columns, rows, note }];
  } finally {
    await rm(folder, { recursive: true });
  }
};

export default suite;
