// Writes examples/simulated-night.csv.gz: `npm run pnpm -- exec tsx tooling/samples/night.ts`.
import { readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { createLink, simulateStream } from '@screen/scintillation';
import { linkGeometry, parseTime, readOrbits, Sky, station } from '@screen/sky';

const [START, SECONDS, RATE] = ['2025-03-20T21:00:00Z', 3600, 5];
const CN0 = 46;
const QUIET_CKL = 1e33;
/** Each satellite's ray crosses one bubble: its peak CkL, and the minute of that peak. */
const BUBBLES = { X12: [4e35, 22], X16: [1e35, 40], X29: [2e35, 32] };
const BUBBLE_MINUTES = 8;
const IRREGULARITIES = { frequency: 'L1', index1d: 3, axialRatio: 50, drift: 100 };

const examples = new URL('../../examples/', import.meta.url);
const sources = await readOrbits(readFileSync(new URL('made-up-orbits.csv', examples)));
const sky = new Sky({ receiver: station({ latitude: -7.95, longitude: -14.36 }) });
const lines = [
  '# SIMULATED, not measured, by tooling/samples/night.ts. Station -7.95,-14.36; made-up-orbits.csv.',
  'time,satellite,signal,cn0 (dB-Hz),phase (cycles)',
];

for (const [seed, [name, [peak, minute]]] of Object.entries(BUBBLES).entries()) {
  const source = sources.filter((each) => each.name === name);
  const linkAt = (seconds: number) => {
    const [sight] = sky.inView(source, parseTime(START) + seconds);
    const ckl = QUIET_CKL + peak * Math.exp(-(((seconds / 60 - minute) / BUBBLE_MINUTES) ** 2));
    return createLink({ ...linkGeometry(sight), ...IRREGULARITIES, ckl });
  };
  let count = 0;
  const options = { samples: SECONDS * RATE, rate: RATE, seed, cn0: CN0 };
  for (const { intensity, phase } of simulateStream(linkAt, options)) {
    intensity.forEach((level, i) => {
      const time = new Date(Date.parse(START) + (1000 * count++) / RATE).toISOString();
      const decibels = CN0 + 10 * Math.log10(level);
      lines.push([time, name, 'L1', decibels.toFixed(1), (phase[i] / (2 * Math.PI)).toFixed(3)].join());
    });
  }
}
writeFileSync(new URL('simulated-night.csv.gz', examples), gzipSync(`${lines.join('\n')}\n`, { level: 9 }));
