import { parentPort, workerData } from 'node:worker_threads';
import { InputError, ScreenError } from '@screen/core';
import { COMMANDS } from './commands';
import type { Reply } from './frame/job';

const { job } = await COMMANDS[workerData.command].load();
if (!job) throw new Error(`the command ${workerData.command} exports no job`);
const work = await job.prepare(workerData.setup as never);

function reply(input: never): Reply<unknown> {
  try {
    return { output: work(input) };
  } catch (error) {
    if (!(error instanceof ScreenError)) return { thrown: error };
    const isInputError = error instanceof InputError;
    return { message: error.message, isInputError, parameter: isInputError ? error.parameter : undefined };
  }
}

parentPort?.on('message', (input) => parentPort?.postMessage(reply(input as never)));
