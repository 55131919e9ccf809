import type { Io } from './command';
import { CLEAR_LINE } from './terminal/heartbeat';

const QUIET_START_MS = 500;
const REDRAW_MS = 100;
const BAR_WIDTH = 20;

const showing = new WeakSet<Io['stderr']>();

export interface Progress {
  /** `fraction` is the share of the whole that `count` stands for, if that is known. */
  update(count: number, fraction?: number): void;
  /** Removes the line. Call it in a `finally`. */
  clear(): void;
}

/** A line on stderr that counts `unit`s. It shows only on a terminal, and only for a job that lasts. */
export function startProgress(io: Io, unit: string): Progress {
  const { stderr, heartbeat } = io;
  const start = performance.now();
  let nextDraw = start + QUIET_START_MS;
  return {
    update(count, fraction) {
      if (!stderr.isTTY || performance.now() < nextDraw) return;
      nextDraw = performance.now() + REDRAW_MS;
      const seconds = (performance.now() - start) / 1000;
      const done = `${count.toLocaleString('en')} ${unit}`;
      const line = fraction
        ? `${bar(fraction)}  ${done}  ${clock((seconds * (1 - fraction)) / fraction)} left`
        : `${done}  ${clock(seconds)}`;
      heartbeat?.interrupt();
      heartbeat?.describe(fraction ? `${bar(fraction)}  ${done}` : done);
      stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
      showing.add(stderr);
    },
    clear() {
      clearProgress(io);
      heartbeat?.describe('finishing');
    },
  };
}

/** Makes room for other text. The line comes back at the next update. */
export function clearProgress({ stderr, heartbeat }: Io): void {
  heartbeat?.interrupt();
  if (showing.delete(stderr)) stderr.write(CLEAR_LINE);
}

function bar(fraction: number): string {
  const filled = '█'.repeat(Math.round(fraction * BAR_WIDTH));
  return `${filled.padEnd(BAR_WIDTH, '░')} ${String(Math.floor(100 * fraction)).padStart(3)} %`;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}
