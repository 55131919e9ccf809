import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Context } from './command';
import { group, numberFlag } from './flag';
import type { Job } from './job';
import { anyOf, type Tracked, track } from './tracked';
import { Workers } from './workers';

/** About what it costs to start workers: a job that ends sooner stays on the main thread. */
const SOLO_MS = 100;
/** The main thread does a share of the work only while that leaves it quick enough to feed the workers. */
const HELPING = { maxThreads: 4, maxInputMs: 150 };
/** Enough that no thread idles behind one slow input, and few enough to keep memory flat. */
const INPUTS_AHEAD_PER_THREAD = 16;

type Upcoming<Input> = Tracked<IteratorResult<Input>> | undefined;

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
  const workers = new Workers<Input, Output>({ command: job.command, setup });
  let spent = 0;
  const workHere = async (input: Input) => {
    const start = performance.now();
    const output = work(input);
    const took = performance.now() - start;
    // The first inputs are slow for being compiled, which says nothing of the rest.
    const isSlow = took > HELPING.maxInputMs * (spent < SOLO_MS ? 3 : 1);
    spent += took;
    if (threads > 1 && spent > SOLO_MS)
      workers.limit = isSlow || threads > HELPING.maxThreads ? threads : threads - 1;
    return output;
  };

  const outputs: Tracked<Output>[] = [];
  let upcoming: Upcoming<Input> = track(source.next());
  try {
    while (upcoming || outputs.length > 0) {
      io.signal.throwIfAborted();
      const wanted: Upcoming<Input> =
        outputs.length < threads * INPUTS_AHEAD_PER_THREAD ? upcoming : undefined;
      if (outputs[0]?.settled) yield await outputs.splice(0, 1)[0].promise;
      else if (!wanted?.settled) await anyOf([outputs[0], wanted], io.signal);
      else if (wanted.failed) {
        // Its turn to throw comes when the outputs before it are out.
        outputs.push(wanted as Tracked<never>);
        upcoming = undefined;
      } else {
        const next: IteratorResult<Input> = await wanted.promise;
        if (!next.done) {
          const isForWorkers = workers.hasRoom || workers.limit === threads;
          outputs.push(track(isForWorkers ? workers.run(next.value) : workHere(next.value)));
          // Replies and signals arrive only between turns of the event loop.
          if (!isForWorkers) await nextTurn();
        }
        upcoming = next.done ? undefined : track(source.next());
      }
    }
  } finally {
    // Not awaited: the source may be waiting for input that never comes.
    source.return().catch(() => {});
    await workers.close();
  }
}
