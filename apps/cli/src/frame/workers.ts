import { Worker } from 'node:worker_threads';
import { InputError, ScreenError } from '@screen/core';
import type { Reply } from './job';

/** The bundle puts worker.js beside every other file. */
const WORKER_FILE = new URL('worker.js', import.meta.url);

interface Thread<Output> {
  worker: Worker;
  /** A worker answers in the order in which it was asked. */
  waiting: ((reply: Reply<Output>) => void)[];
}

/** Threads that run one command's job. */
export class Workers<Input, Output> {
  private readonly threads: Thread<Output>[];
  private crash: Reply<Output> | undefined;

  constructor(count: number, command: string, setup: unknown) {
    this.threads = Array.from({ length: count }, () => {
      const worker = new Worker(WORKER_FILE, { workerData: { command, setup } });
      const thread: Thread<Output> = { worker, waiting: [] };
      const abandon = (thrown: unknown) => {
        this.crash ??= { thrown };
        for (const settle of thread.waiting.splice(0)) settle(this.crash);
      };
      worker.on('message', (reply) => thread.waiting.shift()?.(reply));
      worker.on('error', abandon);
      worker.on('exit', (code) => abandon(new ScreenError(`a worker thread stopped with status ${code}`)));
      return thread;
    });
  }

  /** Hands an input to the least busy thread. */
  async run(input: Input): Promise<Output> {
    const { worker, waiting } = this.threads.reduce((a, b) => (b.waiting.length < a.waiting.length ? b : a));
    const reply =
      this.crash ??
      (await new Promise<Reply<Output>>((settle) => {
        worker.postMessage(input);
        waiting.push(settle);
      }));
    if ('output' in reply) return reply.output;
    if ('thrown' in reply) throw reply.thrown;
    throw reply.isInputError
      ? new InputError(reply.message, reply.parameter)
      : new ScreenError(reply.message);
  }

  async close(): Promise<void> {
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }
}
