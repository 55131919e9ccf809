import { InputError } from '@screen/scintillation';
import { JOBS, type Reply, type Request } from './index';

let running: Iterator<unknown> | AsyncIterator<unknown>;

async function answer(request: Request): Promise<Reply> {
  try {
    if (request !== 'next') running = JOBS[request.job](request.input as never);
    const { done, value } = await running.next();
    return done ? 'done' : { result: value };
  } catch (error) {
    const parameter = error instanceof InputError ? error.parameter : undefined;
    return { fault: { message: error instanceof Error ? error.message : String(error), parameter } };
  }
}

self.onmessage = async ({ data }) => self.postMessage(await answer(data));
