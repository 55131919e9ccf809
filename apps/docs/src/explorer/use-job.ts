import { onUnmounted, shallowReactive, watch } from 'vue';
import type { Fault, JobInput, JobName, JobResult } from '../jobs';
import { Lane } from './lane';

export interface Job<Result> {
  result?: Result;
  fault?: Fault;
  isBusy: boolean;
  /** Whether `result` belongs to earlier input. */
  isStale: boolean;
}

/** Runs a job in a worker of its own whenever `key` changes, so that a slow panel holds up no other. */
export function useJob<Name extends JobName>(
  name: Name,
  input: () => JobInput<Name>,
  key: () => unknown = () => JSON.stringify(input()),
): Job<JobResult<Name>> {
  const job = shallowReactive<Job<JobResult<Name>>>({ isBusy: true, isStale: true });
  const lane = new Lane(
    () => new Worker(new URL('../jobs/worker.ts', import.meta.url), { type: 'module' }),
    (reply, isCurrent) => {
      if (reply !== 'done' && 'result' in reply) {
        // An overtaken result is still the nearest there is, and keeps a plot moving under a slider.
        Object.assign(job, { result: reply.result, fault: undefined, isStale: !isCurrent });
      } else if (isCurrent) {
        Object.assign(job, { isBusy: false, fault: reply === 'done' ? undefined : reply.fault });
      }
    },
  );
  watch(
    key,
    () => {
      Object.assign(job, { isBusy: true, isStale: true });
      lane.run({ job: name, input: input() });
    },
    { immediate: true },
  );
  onUnmounted(() => lane.close());
  return job;
}
