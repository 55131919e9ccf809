// Takes everyday links, radio and optical, round and elongated, through `link`, `simulate` and `fit`.
// It fails if one disagrees without a warning, or if the intervals of `fit` hold the truth too seldom.
import { parseArgs } from 'node:util';
import { requireNumber } from '@screen/structure';
import { everydayLink, flagsOf } from '../benchmark/everyday/cases';
import { compareCommands, type Deviation, isCovered } from './links/agreement';

/** Decorrelation times in a record: its S4 then scatters by about 1 %. */
const SPAN = 15_000;
/** Honest 95 % intervals fall below this in about 1 run of 50 links in 300. */
const LEAST_COVERAGE = 0.85;

const text = (fallback: string) => ({ type: 'string', default: fallback }) as const;
const { values } = parseArgs({ options: { links: text('50'), seed: text('1') } });
const count = requireNumber('links', Number(values.links), { min: 1, integer: true });
const seed = requireNumber('seed', Number(values.seed), { min: 0, below: 2000, integer: true });

const percent = (fraction: number) => (100 * fraction).toFixed(1);
const show = (deviation?: Deviation) =>
  deviation && `${percent(deviation.value)} ± ${percent(deviation.error)} %`;

const trials = Array.from({ length: count }, (_, index) => {
  const options = everydayLink(seed, index);
  const trial = compareCommands(options, index, SPAN);
  const { s4, dim, simulated, fitted, simulateVerdict, fitVerdict } = trial;
  console.error(
    `${flagsOf(options).join(' ')}\n  S4 ${s4.toFixed(2)}; simulate on dim ${dim} ${simulateVerdict}: ` +
      `S4 ${show(simulated.s4)}, time ${show(simulated.time)}; ` +
      `fit ${fitVerdict}: strength ${show(fitted?.strength)}, v_eff ${show(fitted?.velocity)}`,
  );
  return trial;
});

console.log('| | agree | warned | disagree | mean deviation | rms deviation | rms standard error |');
console.log('| --- | --- | --- | --- | --- | --- | --- |');
for (const [name, verdict, deviations] of [
  ['`simulate`: S4', 'simulateVerdict', trials.map(({ simulated }) => simulated.s4)],
  ['`simulate`: decorrelation time', 'simulateVerdict', trials.map(({ simulated }) => simulated.time)],
  ['`fit`: strength', 'fitVerdict', trials.flatMap(({ fitted }) => fitted?.strength ?? [])],
  ['`fit`: v_eff', 'fitVerdict', trials.flatMap(({ fitted }) => fitted?.velocity ?? [])],
] as const) {
  const counts = ['agrees', 'warned', 'DISAGREES'].map(
    (word) => trials.filter((trial) => trial[verdict] === word).length,
  );
  const mean = (f: (deviation: Deviation) => number) =>
    deviations.reduce((sum, each) => sum + f(each), 0) / deviations.length;
  const figures = [
    mean(({ value }) => value),
    Math.sqrt(mean(({ value }) => value ** 2)),
    Math.sqrt(mean(({ error }) => error ** 2)),
  ];
  console.log(`| ${[name, ...counts, ...figures.map((figure) => `${percent(figure)} %`)].join(' | ')} |`);
  if (counts[2] > 0) process.exitCode = 1;
}
console.log(
  `\n${trials.filter(({ dim }) => dim === 2).length} of ${count} links were simulated on the plane.`,
);
for (const name of ['strength', 'velocity'] as const) {
  const coverage = trials.filter(({ fitted }) => fitted && isCovered(fitted[name])).length / count;
  console.log(`The interval of the fitted ${name} holds the truth for ${percent(coverage)} % of them.`);
  if (coverage < LEAST_COVERAGE) process.exitCode = 1;
}
