import { Worker } from 'node:worker_threads';
import { InputError, ScreenError } from '@screen/core';
import type { Reply } from './job';

/** The launcher, beside the bundle. Off the main thread it runs ../worker.ts. */
const WORKER_FILE = new URL('main.js', import.meta.url);

/** Inputs that a worker holds at once: enough that it does not idle while the main thread is busy. */
const DEPTH = 3;

type Settle<Output> = (reply: Reply<Output>) => void;

interface Thread<Output> {
  worker: Worker;
  /** A worker answers in the order in which it was asked. */
  waiting: Settle<Output>[];
}

/** Threads that run one command's job. Each starts when there is first work for it. */
export class Workers<Input, Output> {
  /** How many there may be. */
  limit = 0;
  private readonly threads: Thread<Output>[] = [];
  private readonly backlog: { input: Input; settle: Settle<Output> }[] = [];
  private crash: Reply<Output> | undefined;

  constructor(private readonly workerData: { command: string; setup: unknown }) {}

  get hasRoom(): boolean {
    return this.threads.length < this.limit || this.threads.some(({ waiting }) => waiting.length < DEPTH);
  }

  async run(input: Input): Promise<Output> {
    const reply =
      this.crash ??
      (await new Promise<Reply<Output>>((settle) => {
        this.backlog.push({ input, settle });
        this.dispatch();
      }));
    if ('output' in reply) return reply.output;
    if ('thrown' in reply) throw reply.thrown;
    throw reply.isInputError
      ? new InputError(reply.message, reply.parameter)
      : new ScreenError(reply.message);
  }

  async close(): Promise<void> {
    this.backlog.length = 0;
    await Promise.all(this.threads.map(({ worker }) => worker.terminate()));
  }

  private dispatch(): void {
    while (this.backlog.length > 0 && this.hasRoom) {
      if (this.threads.length < this.limit) this.start();
      const { worker, waiting } = this.threads.reduce((a, b) =>
        b.waiting.length < a.waiting.length ? b : a,
      );
      const [{ input, settle }] = this.backlog.splice(0, 1);
      worker.postMessage(input);
      waiting.push(settle);
    }
  }

  private start(): void {
    const worker = new Worker(WORKER_FILE, { workerData: this.workerData });
    const waiting: Settle<Output>[] = [];
    const abandon = (thrown: unknown) => {
      this.crash ??= { thrown };
      for (const settle of waiting.splice(0)) settle(this.crash);
      for (const { settle } of this.backlog.splice(0)) settle(this.crash);
    };
    worker.on('message', (reply) => {
      waiting.shift()?.(reply);
      this.dispatch();
    });
    worker.on('error', abandon);
    worker.on('exit', (code) => abandon(new ScreenError(`a worker thread stopped with status ${code}`)));
    this.threads.push({ worker, waiting });
  }
}
