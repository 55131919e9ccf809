// Fits simulated five-minute records at 50 Hz, and compares the estimates and intervals with the truth.
// For one component it fails if, over all records, a median error or a coverage misses its target.
import { parseArgs } from 'node:util';
import { type FittedModel, fit, simulate } from '@screen/scintillation';
import { requireNumber } from '@screen/structure';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

const RATE = 50;
const SAMPLES = 300 * RATE;
const TARGET = { p: 0.1, U: 0.15, coverage: 0.88 };

type Name = keyof FittedModel['parameters'];
type Truth = { [Key in Name]?: number } & { U: number; fresnelTime: number };

interface Trial {
  readonly truth: Truth;
  readonly noisy: boolean;
  readonly model: FittedModel | undefined;
}

const CLASSES: Record<string, (trial: Trial) => boolean> = {
  'U < 0.4': ({ truth }) => truth.U < 0.4,
  '0.4 ≤ U < 3': ({ truth }) => truth.U >= 0.4 && truth.U < 3,
  'U ≥ 3': ({ truth }) => truth.U >= 3,
  'without noise': ({ noisy }) => !noisy,
  'with noise': ({ noisy }) => noisy,
  all: () => true,
};

function runTrials(count: number, seed: number, components: 1 | 2): Trial[] {
  const generator = mersenne(seed);
  const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
  const logBetween = (low: number, high: number) => low * (high / low) ** between(0, 1);
  return Array.from({ length: count }, (_, i) => {
    const shape =
      components === 1
        ? { p: between(2.2, 3.8) }
        : { p1: between(2, 2.8), p2: between(3.3, 4), mu0: logBetween(0.5, 8) };
    const screen = { ...shape, U: logBetween(0.05, 20) };
    const fresnelTime = logBetween(0.4, 1.6);
    const cn0 = i % 2 === 1 ? between(45, 55) : undefined;
    const signal = { samples: SAMPLES, rate: RATE, fresnelTime, cn0, seed: Math.floor(between(0, 2 ** 31)) };
    const { model } = fit({ intensity: simulate(screen, signal).intensity, rate: RATE }, { components });
    return { truth: { ...screen, fresnelTime }, noisy: cn0 !== undefined, model };
  });
}

const isSlope = (name: Name) => name.startsWith('p');
const share = (trials: Trial[], test: (trial: Trial) => boolean) =>
  trials.filter(test).length / trials.length;

/** Absolute for a slope, else relative. A record without a fit counts as infinitely wrong. */
function medianError(trials: Trial[], name: Name): number {
  const errors = trials.map(({ truth, model }) => {
    const expected = truth[name] as number;
    return Math.abs((model?.parameters[name]?.value ?? Infinity) - expected) / (isSlope(name) ? 1 : expected);
  });
  errors.sort((a, b) => a - b);
  return (errors[(errors.length - 1) >> 1] + errors[errors.length >> 1]) / 2;
}

function coverage(trials: Trial[], name: Name): number {
  return share(trials, ({ truth, model }) => {
    const [interval, expected] = [model?.parameters[name], truth[name] as number];
    return interval !== undefined && interval.low <= expected && expected <= interval.high;
  });
}

const text = (fallback: string) => ({ type: 'string', default: fallback }) as const;
const { values } = parseArgs({ options: { records: text('200'), seed: text('1'), components: text('1') } });
const components = requireNumber('components', Number(values.components), {
  min: 1,
  max: 2,
  integer: true,
}) as 1 | 2;
const trials = runTrials(
  requireNumber('records', Number(values.records), { min: 1, integer: true }),
  requireNumber('seed', Number(values.seed), { min: 0, below: 2 ** 31, integer: true }),
  components,
);

const names = Object.keys(trials[0].truth) as Name[];
const percent = (fraction: number) => `${(100 * fraction).toFixed(1)} %`;
const print = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
const columns = [
  'records',
  'count',
  ...names.map((name) => `error of ${name}`),
  ...names.map((name) => `${name} covered`),
  'U unidentified',
  'p-value < 0.01',
];
print(columns);
print(columns.map(() => '---'));
for (const [label, belongs] of Object.entries(CLASSES)) {
  const members = trials.filter(belongs);
  if (members.length === 0) continue;
  print([
    label,
    members.length,
    ...names.map((name) =>
      isSlope(name) ? medianError(members, name).toFixed(3) : percent(medianError(members, name)),
    ),
    ...names.map((name) => percent(coverage(members, name))),
    percent(share(members, ({ model }) => model?.parameters.U.status === 'unidentified')),
    percent(share(members, ({ model }) => !model || model.goodness.pValue < 0.01)),
  ]);
}

const isMet = () =>
  medianError(trials, 'p') < TARGET.p &&
  medianError(trials, 'U') < TARGET.U &&
  names.every((name) => coverage(trials, name) >= TARGET.coverage);
if (components === 1 && !isMet()) {
  console.error(
    `Missed: the targets are errors under ${TARGET.p} and ${percent(TARGET.U)}, and ${percent(TARGET.coverage)} covered.`,
  );
  process.exitCode = 1;
}
