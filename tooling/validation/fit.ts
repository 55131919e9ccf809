// Fits simulated five-minute records at 50 Hz, and compares the estimates and intervals with the truth.
// It fails if, over all records, a median error or a coverage misses its target.
import { parseArgs } from 'node:util';
import { type FittedModel, fit, type Interval, simulate } from '@screen/scintillation';
import { requireNumber } from '@screen/structure';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';

const RATE = 50;
const SAMPLES = 300 * RATE;
const TARGET = { p: 0.1, U: 0.15, coverage: 0.88 };

interface Trial {
  readonly truth: { U: number; p: number; fresnelTime: number };
  readonly noisy: boolean;
  readonly model: FittedModel | undefined;
}

const CLASSES: Record<string, (trial: Trial) => boolean> = {
  'weak, U < 0.4': ({ truth }) => truth.U < 0.4,
  moderate: ({ truth }) => truth.U >= 0.4 && truth.U < 3,
  'strong, U ≥ 3': ({ truth }) => truth.U >= 3,
  'without noise': ({ noisy }) => !noisy,
  'with noise': ({ noisy }) => noisy,
  all: () => true,
};

function runTrials(count: number, seed: number): Trial[] {
  const generator = mersenne(seed);
  const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
  const logBetween = (low: number, high: number) => low * (high / low) ** between(0, 1);
  return Array.from({ length: count }, (_, i) => {
    const truth = { U: logBetween(0.05, 20), p: between(2.2, 3.8), fresnelTime: logBetween(0.4, 1.6) };
    const { fresnelTime, ...screen } = truth;
    const cn0 = i % 2 === 1 ? between(45, 55) : undefined;
    const signal = { samples: SAMPLES, rate: RATE, fresnelTime, cn0, seed: Math.floor(between(0, 2 ** 31)) };
    const { model } = fit({ intensity: simulate(screen, signal).intensity, rate: RATE });
    return { truth, noisy: cn0 !== undefined, model };
  });
}

/** A record without a fit counts as infinitely wrong, and as not covered. */
function summarise(trials: Trial[]) {
  const median = (name: keyof Trial['truth'], error: (value: number, truth: number) => number) => {
    const errors = trials.map(({ truth, model }) =>
      error(model?.parameters[name]?.value ?? Infinity, truth[name]),
    );
    errors.sort((a, b) => a - b);
    return (errors[(errors.length - 1) >> 1] + errors[errors.length >> 1]) / 2;
  };
  const share = (test: (trial: Trial) => boolean) => trials.filter(test).length / trials.length;
  const holds = (interval: Interval | undefined, truth: number) =>
    !!interval && interval.low <= truth && truth <= interval.high;
  const relative = (value: number, truth: number) => Math.abs(value / truth - 1);
  return {
    p: median('p', (value, truth) => Math.abs(value - truth)),
    U: median('U', relative),
    time: median('fresnelTime', relative),
    coverage: (['p', 'U', 'fresnelTime'] as const).map((name) =>
      share(({ truth, model }) => holds(model?.parameters[name], truth[name])),
    ),
    unidentified: share(({ model }) => model?.parameters.U.status === 'unidentified'),
    rejected: share(({ model }) => !model || model.goodness.pValue < 0.01),
  };
}

const { values } = parseArgs({
  options: { records: { type: 'string', default: '200' }, seed: { type: 'string', default: '1' } },
});
const trials = runTrials(
  requireNumber('records', Number(values.records), { min: 1, integer: true }),
  requireNumber('seed', Number(values.seed), { min: 0, below: 2 ** 31, integer: true }),
);

const percent = (share: number) => `${(100 * share).toFixed(1)} %`;
const print = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);
const errorColumns = ['error of p', 'of U', 'of ρF/v'];
const columns = [
  'records',
  'count',
  ...errorColumns,
  'p covered',
  'U covered',
  'ρF/v covered',
  'U unidentified',
  'fit rejected',
];
print(columns);
print(columns.map(() => '---'));
for (const [name, belongs] of Object.entries(CLASSES)) {
  const members = trials.filter(belongs);
  if (members.length === 0) continue;
  const { p, U, time, coverage, unidentified, rejected } = summarise(members);
  print([name, members.length, p.toFixed(3), ...[U, time, ...coverage, unidentified, rejected].map(percent)]);
}
const { p, U, coverage } = summarise(trials);
if (!(p < TARGET.p && U < TARGET.U && Math.min(...coverage) >= TARGET.coverage)) {
  console.error(
    `Missed: the targets are errors under ${TARGET.p} and ${percent(TARGET.U)}, and ${percent(TARGET.coverage)} covered.`,
  );
  process.exitCode = 1;
}
