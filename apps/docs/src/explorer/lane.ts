import type { Reply, Request } from '../jobs';

/** A step that keeps a newer request waiting this long is ended with its worker. */
const PATIENCE_MS = 1200;

/** One worker, which runs only the newest request: at most one waits, and none waits long. */
export class Lane {
  private worker?: Worker;
  private isBusy = false;
  private waiting?: Request;
  private deadline?: ReturnType<typeof setTimeout>;

  /** `isCurrent` is false for a reply to a request that has been overtaken. */
  constructor(
    private readonly createWorker: () => Worker,
    private readonly onReply: (reply: Reply, isCurrent: boolean) => void,
  ) {}

  run(request: Request): void {
    this.waiting = request;
    if (!this.isBusy) this.advance();
    else this.deadline ??= setTimeout(() => this.restart(), PATIENCE_MS);
  }

  /** Drops what runs and what waits. A later request starts a new worker. */
  close(): void {
    this.stopWorker();
    this.waiting = undefined;
    this.isBusy = false;
  }

  private stopWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.clearDeadline();
  }

  private restart(): void {
    this.stopWorker();
    this.advance();
  }

  private receive(reply: Reply): void {
    const isCurrent = this.waiting === undefined;
    if (reply !== 'done' && 'result' in reply) this.waiting ??= 'next';
    this.advance();
    this.onReply(reply, isCurrent);
  }

  private advance(): void {
    const request = this.waiting;
    this.waiting = undefined;
    this.clearDeadline();
    this.isBusy = request !== undefined;
    if (request === undefined) return;
    this.worker ??= this.start();
    this.worker.postMessage(request);
  }

  private start(): Worker {
    const worker = this.createWorker();
    worker.onmessage = ({ data }) => this.receive(data);
    worker.onerror = ({ message }) => {
      this.stopWorker();
      this.receive({
        fault: { message: `The computation stopped: ${message ?? 'its script did not load'}.` },
      });
    };
    return worker;
  }

  private clearDeadline(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
  }
}
