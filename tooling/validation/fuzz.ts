/**
 * Feeds the parsers damaged input. Each must answer sensibly or throw a one-line InputError, and soon.
 *
 *   npm run validate -- fuzz [--minutes 10] [--target table|record|rinex|...] [--seed 1] [--case N]
 *
 * `--minutes` is CPU time, for each target. A case depends only on the seed and its number, so `--case` replays it.
 */
import { inspect, parseArgs } from 'node:util';
import { Worker } from 'node:worker_threads';
import { InputError, requireNumber } from '@screen/core';
import { createRandom } from './fuzz/mutate';
import { TARGETS } from './fuzz/targets';

/** CPU time, which a busy machine does not stretch. */
const SLOW_SECONDS = 5;
const HANG_SECONDS = 60;
const MOST_FAILURES = 5;

const text = { type: 'string' } as const;
const { values } = parseArgs({ options: { minutes: text, target: text, seed: text, case: text } });
const minutes = requireNumber('minutes', Number(values.minutes ?? 1), { above: 0 });
const seed = requireNumber('seed', Number(values.seed ?? 1), { integer: true });
const only =
  values.case === undefined ? undefined : requireNumber('case', Number(values.case), { integer: true });
const names = values.target ? [values.target] : Object.keys(TARGETS);
if (!(names[0] in TARGETS)) throw new InputError(`target must be one of ${Object.keys(TARGETS).join(', ')}`);

/** A loop that never ends cannot be stopped from its own thread. */
const progress = new Int32Array(new SharedArrayBuffer(4));
const watchdog = `
  const { workerData: progress } = require('node:worker_threads');
  let last = -1;
  setInterval(() => {
    if (last === (last = Atomics.load(progress, 0))) {
      require('node:fs').writeSync(2, 'HANG in case ' + last + '\\n');
      process.kill(process.pid, 'SIGKILL');
    }
  }, ${HANG_SECONDS * 1000});`;
new Worker(watchdog, { eval: true, workerData: progress }).unref();

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function isClearRefusal(error: unknown): boolean {
  return error instanceof InputError && !/[\n\r]|\[object /.test(error.message);
}

for (const name of names) {
  const cpuBefore = cpuSeconds();
  const end = cpuBefore + minutes * 60;
  let [cases, refused, failures, slowest] = [0, 0, 0, 0];
  do {
    const number = only ?? cases;
    Atomics.store(progress, 0, number);
    const { input, run } = TARGETS[name](createRandom(seed, number));
    const start = cpuSeconds();
    let fault: unknown;
    try {
      await run();
    } catch (error) {
      if (isClearRefusal(error)) refused++;
      else fault = error;
    }
    const seconds = cpuSeconds() - start;
    slowest = Math.max(slowest, seconds);
    if (seconds > SLOW_SECONDS) fault ??= `it took ${seconds.toFixed(1)} s`;
    if (fault !== undefined) failures++;
    if (fault !== undefined || only !== undefined) {
      console.log(
        `--target ${name} --seed ${seed} --case ${number}`,
        inspect(input, { maxStringLength: 400 }),
      );
      console.log(fault ?? `passed in ${seconds.toFixed(2)} s`);
    }
    cases++;
  } while (only === undefined && failures < MOST_FAILURES && cpuSeconds() < end);
  console.log(
    `${name}: ${cases} cases, ${refused} refused, ${failures} failed, slowest ${slowest.toFixed(2)} s, ` +
      `${(cpuSeconds() - cpuBefore).toFixed(0)} s of CPU`,
  );
  if (failures > 0) process.exitCode = 1;
}
