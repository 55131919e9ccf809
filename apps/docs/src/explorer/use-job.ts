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

/**
 * Runs a job in a worker of its own whenever `key` changes, so that a slow panel holds up no other. While `input`
 * gives undefined the job is not asked for, and has no worker.
 */
export function useJob<Name extends JobName>(
  name: Name,
  input: () => JobInput<Name> | undefined,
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
      const asked = input();
      Object.assign(job, { isBusy: asked !== undefined, isStale: true });
      if (asked !== undefined) return lane.run({ job: name, input: asked });
      lane.close();
      Object.assign(job, { result: undefined, fault: undefined });
    },
    { immediate: true },
  );
  onUnmounted(() => lane.close());
  return job;
}
