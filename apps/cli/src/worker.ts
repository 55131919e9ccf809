import { parentPort, workerData } from 'node:worker_threads';
import { InputError, ScreenError } from '@screen/core';
import { COMMANDS } from './commands';
import type { Reply } from './frame/job';

function reply(work: () => unknown): Reply<unknown> {
  try {
    return { output: work() };
  } catch (error) {
    if (!(error instanceof ScreenError)) return { thrown: error };
    const isInputError = error instanceof InputError;
    return { message: error.message, isInputError, parameter: isInputError ? error.parameter : undefined };
  }
}

async function serve(command: string, setup: never): Promise<void> {
  const { job } = await COMMANDS[command].load();
  if (!job) throw new Error(`the command ${command} exports no job`);
  const work = await job.prepare(setup);
  parentPort?.on('message', (input) => parentPort?.postMessage(reply(() => work(input as never))));
}

void serve(workerData.command, workerData.setup as never);
