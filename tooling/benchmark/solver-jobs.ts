import { type Answer, createRegistry, defaultRegistry, type QuantityOptions } from '@screen/scintillation';
import { type Bench, ratio } from './suite';

/** A call of the library, from the options of a screen to its answers. */
export type Job = (options: QuantityOptions) => Answer[];

/** Times a job as users run it, and on the plain solver. */
export function measure(bench: Bench, job: Job) {
  const answers = job({});
  const missed = answers.filter(({ converged }) => !converged).length;
  if (missed > 0) throw new Error(`${missed} answers missed the tolerance, so their time means nothing`);
  const evaluations = answers.reduce((sum, answer) => sum + answer.evaluations, 0);
  const milliseconds = bench.time(() => job({}));
  const plain = bench.time(() => job({ registry: withoutWasm }));
  return {
    milliseconds,
    againstPlain: plain / milliseconds,
    evaluations,
    nanosecondsEach: ratio(1e6 * milliseconds, evaluations || undefined),
  };
}

const withoutWasm = createRegistry(...defaultRegistry.solvers.filter(({ name }) => name !== 'wasm'));
