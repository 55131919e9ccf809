// A solve blocks the main thread, so a thread of its own tells a terminal that the work goes on.
import { Worker } from 'node:worker_threads';

export const CLEAR_LINE = '\r\x1b[K';

/** The line on which a terminal is told of long work. */
export interface Heartbeat {
  /** What the line says from now on. */
  describe(work: string): void;
  /** Removes the line, so that other text can be written. It returns after a new silence. */
  interrupt(): void;
  /** Removes it for good. */
  stop(): void;
}

/** The places in the words that the threads share. */
const SLOTS = { lock: 0, isDrawn: 1, interruptions: 2, length: 3, isStopped: 4 };
const LONGEST_TEXT = 200;

interface Shared {
  readonly slots: typeof SLOTS;
  readonly state: Int32Array;
  readonly text: Uint16Array;
  readonly width: number;
  readonly clearLine: string;
}

export function startHeartbeat(stderr: { write(text: string): unknown; columns?: number }): Heartbeat {
  const state = new Int32Array(new SharedArrayBuffer(4 * Object.keys(SLOTS).length));
  const text = new Uint16Array(new SharedArrayBuffer(2 * LONGEST_TEXT));
  const workerData: Shared = {
    slots: SLOTS,
    state,
    text,
    width: stderr.columns || 80,
    clearLine: CLEAR_LINE,
  };
  // From source, since a worker that loaded the whole program would slow every short call.
  const source = `(${beat})(require('fs').writeSync, require('worker_threads').workerData)`;
  const worker = new Worker(source, { eval: true, workerData, stdout: true, stderr: true });
  // Without its line the answer is as good.
  worker.on('error', () => Atomics.store(state, SLOTS.lock, 0)).unref();
  const locked = (work: () => void) => {
    while (Atomics.compareExchange(state, SLOTS.lock, 0, 1)) Atomics.wait(state, SLOTS.lock, 1, 1);
    work();
    Atomics.store(state, SLOTS.lock, 0);
  };
  const interrupt = () =>
    locked(() => {
      if (state[SLOTS.isDrawn]) stderr.write(CLEAR_LINE);
      state[SLOTS.isDrawn] = 0;
      state[SLOTS.interruptions]++;
    });
  return {
    describe: (work) =>
      locked(() => {
        state[SLOTS.length] = Math.min(work.length, LONGEST_TEXT);
        for (let i = 0; i < state[SLOTS.length]; i++) text[i] = work.charCodeAt(i);
      }),
    interrupt,
    stop() {
      Atomics.store(state, SLOTS.isStopped, 1);
      interrupt();
    },
  };
}

/** The other thread. It can use nothing from outside its own body. */
function beat(
  writeSync: (fd: number, text: string) => void,
  { slots, state, text, width, clearLine }: Shared,
) {
  const [TICK_MS, SILENT_SECONDS, BUSY_MICROSECONDS] = [150, 0.8, 2000];
  const SPINNER = '⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏';
  let [seen, silentSince, used, turns] = [0, 0, 0, 0];
  setInterval(() => {
    const [before, { user, system }, now] = [used, process.cpuUsage(), process.uptime()];
    used = user + system;
    if (Atomics.compareExchange(state, slots.lock, 0, 1)) return;
    try {
      if (state[slots.interruptions] !== seen) [seen, silentSince] = [state[slots.interruptions], now];
      // A process that waits for typing, or for a pager to read on, must leave the terminal alone.
      const isIdle = used - before < BUSY_MICROSECONDS;
      if (isIdle && Atomics.exchange(state, slots.isDrawn, 0)) writeSync(2, clearLine);
      if (isIdle || now - silentSince < SILENT_SECONDS || state[slots.isStopped]) return;
      const work = String.fromCharCode(...text.subarray(0, state[slots.length]));
      const line = `${SPINNER[turns++ % SPINNER.length]} ${work}  (${Math.round(now)} s so far)`;
      state[slots.isDrawn] = 1;
      writeSync(2, clearLine + line.slice(0, width - 1));
    } finally {
      Atomics.store(state, slots.lock, 0);
    }
  }, TICK_MS);
}
