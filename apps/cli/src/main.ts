import { availableParallelism } from 'node:os';
import { basename } from 'node:path';
import type { Io } from './frame/command';
import { startHeartbeat } from './frame/terminal/heartbeat';
import { run, STATUS } from './run';

let interruption: AbortController | undefined;
let received: NodeJS.Signals | undefined;

function catchInterruption(): AbortController {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM'] as const) {
    // Once only: a second Ctrl-C ends the process where it stands.
    process.once(name, () => {
      received = name;
      controller.abort();
    });
  }
  return controller;
}

const io: Io = {
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  get signal() {
    interruption ??= catchInterruption();
    return interruption.signal;
  },
  cores: availableParallelism(),
  heartbeat: process.stderr.isTTY && process.env.TERM !== 'dumb' ? startHeartbeat(process.stderr) : undefined,
};

// A failed write is reported to its callback; unheard, the event would end the process with a stack.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

// Under a link named ispectrum, it stands in for that program.
const alias = basename(process.argv[1]) === 'ispectrum' ? ['ispectrum'] : [];

run([...alias, ...process.argv.slice(2)], io).then((status) => {
  process.exitCode = status;
  // Dying of the signal is what tells a calling shell to leave its loop too.
  if (received && status === STATUS.interrupted) process.kill(process.pid, received);
});
