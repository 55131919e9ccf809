// `npm run validate -- two-carriers PART [CASES] [SEED]`: whether the errors of two carriers cover their distance from
//   tight       the same integrals, a hundred times tighter
//   weak        the exact answer, for the weak limit
//   simulation  the FFT solver, for the exact answer; three errors pass
import { type Answer, requireNumber } from '@screen/core';
import { correlation, covariance, type QuantityOptions, spectrum } from '@screen/scintillation';
import { everydayPairs, type Pair } from './two-carriers/cases';

const [part, ...numbers] = process.argv.slice(2);
const [cases = 50, seed = 1] = numbers.map((text) =>
  requireNumber('an argument', Number(text), { min: 1, integer: true }),
);
const tally: Record<string, { tried: number; unconverged: number; uncovered: number; worst: number }> = {};

/** `passing` is the distance, in summed errors, that still counts as covered. */
function compare(name: string, label: string, answer: Answer, other: Answer, passing = 1): void {
  tally[name] ??= { tried: 0, unconverged: 0, uncovered: 0, worst: 0 };
  const distance = Math.abs(answer.value - other.value);
  const ratio = distance && distance / (answer.error + other.error);
  tally[name].tried++;
  tally[name].unconverged += Number(!answer.converged);
  tally[name].uncovered += Number(!(ratio <= passing));
  tally[name].worst = Math.max(tally[name].worst, ratio);
  if (!(ratio <= passing) || (!answer.converged && part === 'tight'))
    console.log(name, ratio.toFixed(2), answer.value, answer.error, label);
}

function answersOf({ screen, properties, lag, mu }: Pair, options: QuantityOptions, withSpectrum: boolean) {
  const [made, all] = [screen(), { ...properties, ...options }];
  const [atZero, atLag] = covariance(made, [0, lag], all);
  return {
    covariance: atZero,
    'covariance at a lag': atLag,
    correlation: correlation(made, 0, all),
    ...(withSpectrum && { spectrum: spectrum(made, mu, all) }),
  };
}

function comparePairs(pairs: Iterable<Pair>, own: QuantityOptions, other: QuantityOptions): void {
  const isSimulated = other.solver === 'fft';
  for (const pair of pairs) {
    const [answers, others] = [own, other].map((options) =>
      Object.entries(answersOf(pair, options, !isSimulated)),
    );
    for (const [i, [name, answer]] of answers.entries())
      compare(name, pair.label, answer, others[i][1], isSimulated ? 3 : 1);
  }
}

const PARTS: Record<string, () => void> = {
  tight: () => comparePairs(everydayPairs(seed, cases), {}, { tolerance: 1e-6 }),
  weak: () => comparePairs(everydayPairs(seed, cases, [-5, -0.5]), { solver: 'weak' }, {}),
  simulation: () => comparePairs(everydayPairs(seed, cases), {}, { solver: 'fft', tolerance: 1e-2 }),
};

if (Object.hasOwn(PARTS, part)) {
  PARTS[part]();
  console.table(tally);
  process.exitCode = Object.values(tally).some(({ uncovered }) => uncovered > 0) ? 1 : 0;
} else {
  console.error(`there is no part named ${part}: choose from ${Object.keys(PARTS).join(', ')}`);
  process.exitCode = 2;
}
