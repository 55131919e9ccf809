// `npm run validate -- two-carriers PART [CASES] [SEED]`: whether the errors of two carriers cover their distance from
//   tight       the same integrals, a hundred times tighter
//   weak        the exact answer, for the weak limit
//   simulation  the FFT solver, for the exact answer; three errors pass
//   links       simulation of the plane, for the `carrier_correlation` of a link; three errors of the simulation pass
import { type Estimate, requireNumber } from '@screen/core';
import { carrierCorrelations } from '@screen/link/internal';
import {
  correlation,
  covariance,
  defaultRegistry,
  type QuantityOptions,
  spectrum,
} from '@screen/scintillation';
import { everydayLinks, everydayPairs, type Pair } from './two-carriers/cases';

const [part, ...numbers] = process.argv.slice(2);
const [cases = 50, seed = 1] = numbers.map((text) =>
  requireNumber('an argument', Number(text), { min: 1, integer: true }),
);
const tally: Record<string, { tried: number; unconverged: number; uncovered: number; worst: number }> = {};

type Found = Estimate & { converged?: boolean };

/** `passing` is the distance, in summed errors, that still counts as covered. */
function compare(name: string, label: string, answer: Found, other: Estimate, passing = 1): void {
  tally[name] ??= { tried: 0, unconverged: 0, uncovered: 0, worst: 0 };
  const distance = Math.abs(answer.value - other.value);
  const ratio = distance && distance / (answer.error + other.error);
  tally[name].tried++;
  tally[name].unconverged += Number(answer.converged === false);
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

function compareLinks(): void {
  for (const { label, link } of everydayLinks(seed, cases)) {
    const [own, simulated] = [{}, { solver: 'fft', tolerance: 4e-3 }].map(
      (request) =>
        carrierCorrelations(link, { dim: 2, ...request }, defaultRegistry.solve).estimates[1] as Estimate,
    );
    const name = link.projectedAxialRatio === 1 ? 'round' : 'elongated';
    compare(name, label, own, { ...simulated, error: 3 * simulated.error });
  }
}

const PARTS: Record<string, () => void> = {
  tight: () => comparePairs(everydayPairs(seed, cases), {}, { tolerance: 1e-6 }),
  weak: () => comparePairs(everydayPairs(seed, cases, [-5, -0.5]), { solver: 'weak' }, {}),
  simulation: () => comparePairs(everydayPairs(seed, cases), {}, { solver: 'fft', tolerance: 1e-2 }),
  links: compareLinks,
};

if (Object.hasOwn(PARTS, part)) {
  PARTS[part]();
  console.table(tally);
  process.exitCode = Object.values(tally).some(({ uncovered }) => uncovered > 0) ? 1 : 0;
} else {
  console.error(`there is no part named ${part}: choose from ${Object.keys(PARTS).join(', ')}`);
  process.exitCode = 2;
}
