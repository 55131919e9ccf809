// `npm run validate -- statistics [CASES] [DIM] [SEED] [MINUTES]`: the covariance, correlation length and
// scan spectrum of random screens, against a tighter solve, S4 from its own route, and the weak and strong limits.
import { type Answer, InputError, type Problem, requireNumber, WorkLimitError } from '@screen/core';
import { type Dimension, defaultRegistry, powerLaw } from '@screen/scintillation';
import { type Case, randomCases } from './accuracy/cases';

const [cases = 200, dim = 1, seed = 1, minutes = 30] = process.argv
  .slice(2)
  .map((text) => requireNumber('an argument', Number(text), { min: 1, integer: true }));
const MAX_EVALUATIONS = 1e8;
/** A solve to compare with is not worth as long a wait. */
const MAX_COMPARISON = dim === 1 ? 1e7 : 1e8;
const deadline = Date.now() + 60_000 * minutes;
const tally: Record<string, { tried: number; failed: number }> = {};
const milliseconds: number[] = [];
let current: Case | undefined;

function check(name: string, holds: boolean, where: Case, detail: string): void {
  tally[name] ??= { tried: 0, failed: 0 };
  tally[name].tried++;
  if (holds) return;
  tally[name].failed++;
  console.log(`not ${name}: ${JSON.stringify({ ...where.model, direction: where.direction })} ${detail}`);
}

/** Empty if the solver declines the problem or runs out of work. */
function solve(
  problem: Problem,
  solver: string,
  tolerance: number,
  maxEvaluations = MAX_COMPARISON,
): Answer[] {
  try {
    return defaultRegistry.solve(problem, { solver, tolerance, maxEvaluations });
  } catch (error) {
    if (error instanceof InputError || error instanceof WorkLimitError) return [];
    throw new Error(`on ${JSON.stringify(current)}`, { cause: error });
  }
}

function tryCase(sample: Case): void {
  const screen = powerLaw(sample.model);
  const { direction } = sample;
  const tolerance = dim === 1 ? 1e-6 : 1e-4;
  const show = (answer?: Pick<Answer, 'value' | 'error'>) =>
    answer ? `${answer.value} ± ${answer.error.toExponential(1)}` : 'no answer';
  const agree = (name: string, ours: Answer[], theirs: Pick<Answer, 'value' | 'error'>[]) => {
    if (ours.length === 0 || theirs.length === 0) return;
    const at = ours.findIndex(
      ({ value, error }, i) => Math.abs(value - theirs[i].value) > error + theirs[i].error,
    );
    check(name, at < 0, sample, `point ${at}: ${show(ours[at])} against ${show(theirs[at])}`);
  };
  const examine = (problem: Problem) => {
    const start = process.cpuUsage();
    const answers = solve(problem, 'wasm', tolerance, MAX_EVALUATIONS);
    if (problem.quantity === 'correlation-length') milliseconds.push(process.cpuUsage(start).user / 1000);
    const missed = answers.find(({ converged }) => !converged);
    check(`${problem.quantity} converged`, answers.length > 0 && !missed, sample, show(missed));
    if (answers.length === 0 || missed) return answers;
    agree(`${problem.quantity} agrees with a tighter solve`, answers, solve(problem, 'wasm', tolerance / 10));
    for (const limit of ['weak', 'strong']) {
      const theirs = solve(problem, limit, tolerance);
      if (theirs[0]?.error < 1e-3 * theirs[0]?.value)
        agree(`${problem.quantity} agrees with the ${limit} limit`, answers, theirs);
    }
    return answers;
  };

  const [length] = examine({ quantity: 'correlation-length', screen, direction });
  if (!length) return;
  const lags = [0, 0.2, 1, 5, 100].map((multiple) => Math.min(1e30, multiple * length.value));
  const covariance = examine({ quantity: 'covariance', screen, direction, at: lags });
  const variance = solve({ quantity: 's4', screen }, 'wasm', tolerance / 10).map(({ value, error }) => ({
    value: value ** 2,
    error: 2 * value * error,
  }));
  agree('the integral of I is S4²', covariance.slice(0, 1), variance);
  if (length.converged && covariance.length > 0 && lags[2] === length.value) {
    const [whole, , half] = covariance;
    // In ln ξ a covariance is less than twice as steep as it is high.
    const error = whole.error / 2 + (2 * whole.value * length.error) / length.value;
    agree('the covariance has halved at the length', [half], [{ value: whole.value / 2, error }]);
  }
  if (dim === 2) examine({ quantity: 'scan-spectrum', screen, direction, at: [sample.mu] });
}

for (const sample of randomCases({ dim: dim as Dimension, seed, corners: true })) {
  if (milliseconds.length === cases || Date.now() > deadline) break;
  current = sample;
  tryCase(sample);
}
console.table(tally);
milliseconds.sort((a, b) => a - b);
const percentile = (fraction: number) =>
  milliseconds[Math.floor(fraction * (milliseconds.length - 1))].toFixed(0);
console.log(
  `correlation length, CPU ms: median ${percentile(0.5)}, 90 % under ${percentile(0.9)}, longest ${percentile(1)}`,
);
process.exitCode = Object.entries(tally).some(
  ([name, { failed }]) => failed > 0 && !name.endsWith('converged'),
)
  ? 1
  : 0;
