// Fits five-minute records at 20 Hz from the two-dimensional screens of everyday links, each with its geometry.
// It fails if the intervals of the strength or of v_eff hold the truth in too few of them.
import { parseArgs } from 'node:util';
import { createLink, fit, type Interval, simulate } from '@screen/scintillation';
import { requireNumber } from '@screen/structure';
import { everydayLink } from '../benchmark/everyday/cases';

const SAMPLES = 6000;
/** Samples in a Fresnel time: 20 Hz at a typical second, and as fine for light. */
const RESOLUTION = 20;
const LEAST_COVERAGE = 0.85;

const text = (fallback: string) => ({ type: 'string', default: fallback }) as const;
const { values } = parseArgs({ options: { records: text('60'), seed: text('1') } });
const count = requireNumber('records', Number(values.records), { min: 1, integer: true });
const seed = requireNumber('seed', Number(values.seed), { min: 0, below: 2000, integer: true });

const trials = Array.from({ length: count }, (_, index) => {
  const options = everydayLink(seed, index);
  const link = createLink(options);
  const [{ twoDimensional, oneDimensional }] = link.channels;
  const { screen, direction, fresnelTime = 1 } = twoDimensional;
  const rate = RESOLUTION / (oneDimensional.fresnelTime ?? 1);
  const { intensity } = simulate(screen, { samples: SAMPLES, rate, fresnelTime, direction, seed: index });
  const components = options.breakScale ? 2 : 1;
  const { model } = fit({ intensity, rate }, { link: options, components });
  const trial = {
    components,
    isRound: link.projectedAxialRatio < 10,
    strength: compare(model?.ckl ?? model?.cn2l, Number(options.ckl ?? options.cn2l)),
    speed: compare(model?.effectiveVelocity, Number(link.effectiveVelocity)),
  };
  console.error(index, model?.s4.value.toFixed(2), model?.converged, JSON.stringify(trial));
  return trial;
});

/** A record without a fit counts as infinitely wrong. */
function compare(interval: Interval | undefined, truth: number) {
  const { value = Infinity, low = Infinity, high = 0 } = interval ?? {};
  return { error: Math.abs(value / truth - 1), covered: low <= truth && truth <= high };
}

const NAMES = ['strength', 'speed'] as const;
const percent = (fraction: number) => `${(100 * fraction).toFixed(1)} %`;
const coverage = (members: typeof trials, name: (typeof NAMES)[number]) =>
  members.filter((trial) => trial[name].covered).length / members.length;

console.log('| links | count | error of the strength | error of v_eff | strength covered | v_eff covered |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const [label, members] of Object.entries({
  'axial ratio under 10': trials.filter(({ isRound }) => isRound),
  longer: trials.filter(({ isRound }) => !isRound),
  'one component': trials.filter(({ components }) => components === 1),
  two: trials.filter(({ components }) => components === 2),
  all: trials,
})) {
  if (members.length === 0) continue;
  const errors = NAMES.map((name) => members.map((trial) => trial[name].error).sort((a, b) => a - b));
  const shares = [
    ...errors.map((sorted) => sorted[sorted.length >> 1]),
    ...NAMES.map((name) => coverage(members, name)),
  ];
  console.log(`| ${[label, members.length, ...shares.map(percent)].join(' | ')} |`);
}
if (NAMES.some((name) => coverage(trials, name) < LEAST_COVERAGE)) {
  console.error(`Missed: the target is ${percent(LEAST_COVERAGE)} covered.`);
  process.exitCode = 1;
}
