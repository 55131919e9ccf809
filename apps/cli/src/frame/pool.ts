import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Context } from './command';
import { group, numberFlag } from './flag';
import type { Job } from './job';
import { Workers } from './workers';

/** About what it costs to start workers: a job that ends sooner stays on the main thread. */
const SOLO_MS = 100;
/** Enough that no thread idles behind one slow input, and few enough to keep memory flat. */
const INPUTS_AHEAD_PER_THREAD = 6;

export const threadFlags = group('Large jobs', {
  threads: numberFlag('N', 'the threads to use (default: every core)', { integer: true, min: 1, max: 1024 }),
});

/**
 * Runs a job on each input, on every core once it proves long, and yields the outputs in the order of
 * the inputs. Each input should be some milliseconds of work. Ctrl-C makes it throw between outputs.
 */
export async function* inOrder<Setup, Input, Output>(
  { flags, io }: Context<{ threads?: number }>,
  job: Job<Setup, Input, Output>,
  setup: Setup,
  inputs: Iterable<Input> | AsyncIterable<Input>,
): AsyncGenerator<Output> {
  const threads = flags.threads ?? io.cores;
  const work = await job.prepare(setup);
  const source = (async function* () {
    yield* inputs;
  })();
  try {
    for (let spent = 0; threads === 1 || spent < SOLO_MS; ) {
      const next = await unlessAborted(source.next(), io.signal);
      if (next.done) return;
      const start = performance.now();
      const output = work(next.value);
      spent += performance.now() - start;
      yield output;
      await nextTurn();
    }
    yield* onWorkers(
      source,
      () => new Workers<Input, Output>(threads, job.command, setup),
      threads,
      io.signal,
    );
  } finally {
    // Not awaited: the source may be waiting for input that never comes.
    source.return().catch(() => {});
  }
}

async function* onWorkers<Input, Output>(
  source: AsyncIterator<Input>,
  start: () => Workers<Input, Output>,
  threads: number,
  signal: AbortSignal,
): AsyncGenerator<Output> {
  let workers: Workers<Input, Output> | undefined;
  let closed = false;
  const submitNext = () => {
    const result = source.next().then(async (next) => {
      if (next.done || closed) return undefined;
      workers ??= start();
      return { output: await workers.run(next.value) };
    });
    // Its turn to throw comes when the outputs before it are out.
    result.catch(() => {});
    return result;
  };
  const ahead = Array.from({ length: threads * INPUTS_AHEAD_PER_THREAD }, submitNext);
  try {
    for (;;) {
      const result = await unlessAborted(ahead[0], signal);
      if (!result) return;
      ahead.shift();
      ahead.push(submitNext());
      yield result.output;
    }
  } finally {
    closed = true;
    await workers?.close();
  }
}

function unlessAborted<Value>(promise: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    const abort = () => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener('abort', abort);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}
