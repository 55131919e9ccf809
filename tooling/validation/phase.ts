// σφ of seeded everyday screens against `indices` on their simulated records, and the Fresnel time that `invert` finds
// from them. It fails if either is further off than its error and four standard errors of the record.
// `npm run validate -- phase [CASES]`
import { IndexMeter, invert, s4, sigmaPhi, simulate } from '@screen/scintillation';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { average, percent } from './tracks/report';

const CASES = Number(process.argv[2] ?? 120);
const [WINDOW, WINDOWS] = [120, 30];
const S4_BANDS = [0, 0.3, 0.6, 0.9, 2];

const generator = mersenne(16);
const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
const inLog = (low: number, high: number) => Math.exp(between(Math.log(low), Math.log(high)));

function measure(seed: number) {
  const dim = seed % 4 === 0 ? 2 : 1;
  const slopes =
    seed % 3 === 0
      ? { p1: between(1, 2) + dim, p2: between(2, 3) + dim, mu0: inLog(0.3, 2) }
      : { p: between(1.2, 2.6) + dim };
  const shape = { dim, ...slopes, ...(seed % 8 === 0 && { axialRatio: 5 }) } as const;
  const screen = { ...shape, U: inLog(0.02, 8) * dim };
  const fresnelTime = inLog(0.3, 3);
  const rate = Math.ceil(20 / fresnelTime);
  const record = simulate(screen, { samples: rate * WINDOW * WINDOWS, rate, fresnelTime, seed });
  const meter = new IndexMeter({ window: WINDOW });
  const windows = [...meter.add(record), ...meter.finish()];
  const variance = average(windows.map((window) => (window.sigmaPhi?.value ?? Number.NaN) ** 2));
  const [measured, scatter] = [Math.sqrt(variance.mean), variance.error / (2 * variance.mean)];
  const { value, error } = sigmaPhi(screen, 0.2 * Math.PI * fresnelTime);
  const index = s4(screen, { tolerance: 1e-3 }).value;
  const time =
    dim === 1
      ? invert(shape, { s4: index, sigmaPhi: measured }, { tolerance: 1e-3 }).phase?.fresnelTime
      : undefined;
  return {
    description: JSON.stringify({ ...screen, fresnelTime, s4: index, value, error, measured, scatter, time }),
    s4: index,
    off: Math.abs(measured / value - 1),
    stated: error / value,
    holds: Math.abs(measured - value) <= error + 4 * scatter * measured,
    // σφ falls at least as fast as the square root of the time.
    timeHolds: time && Math.abs(time.value - fresnelTime) <= time.error + 8 * scatter * fresnelTime,
  };
}

const results = Array.from({ length: CASES }, (_, i) => measure(i + 1));
const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

console.log(
  '| $S_4$ | cases | median difference | largest | median error | within it | Fresnel times within theirs |',
);
console.log('| --- | --- | --- | --- | --- | --- | --- |');
for (const [i, high] of S4_BANDS.slice(1).entries()) {
  const band = results.filter((result) => result.s4 >= S4_BANDS[i] && result.s4 < high);
  if (band.length === 0) continue;
  const offs = band.map(({ off }) => off);
  const timed = band.filter(({ timeHolds }) => timeHolds !== undefined);
  const cells = [
    `${S4_BANDS[i]} to ${high}`,
    band.length,
    ...[median(offs), Math.max(...offs), median(band.map(({ stated }) => stated))].map(percent),
    band.filter(({ holds }) => holds).length,
    `${timed.filter(({ timeHolds }) => timeHolds).length} of ${timed.length}`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
for (const { description } of results.filter(({ holds, timeHolds }) => !holds || timeHolds === false)) {
  console.error(`outside its error: ${description}`);
  process.exitCode = 1;
}
