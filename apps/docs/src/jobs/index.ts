import { screenCoherence } from './coherence';
import { correlationCurve } from './correlation';
import { fitRecord } from './fit';
import { linkCoherence, linkSpectra, linkSummary } from './link';
import { index, strengthCurve } from './s4';
import { groundMap, signal } from './signal';
import { skyCharts } from './sky';
import { spectrumCurve } from './spectrum';
import { crossCorrelation, crossSpectrum } from './two-carriers';

/** What the worker can do. A job yields ever better results, and can be dropped between any two. */
export const JOBS = {
  index,
  strengthCurve,
  spectrumCurve,
  correlationCurve,
  signal,
  groundMap,
  crossCorrelation,
  crossSpectrum,
  screenCoherence,
  linkSummary,
  linkSpectra,
  linkCoherence,
  skyCharts,
  fitRecord,
};

export type JobName = keyof typeof JOBS;
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[0];
export type JobResult<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Generator<infer Result> | AsyncGenerator<infer Result>
    ? Result
    : never;

export interface Fault {
  readonly message: string;
  /** The field at fault, where there is a single one. */
  readonly parameter?: string;
}

/** Each request gets exactly one reply. */
export type Request = { job: JobName; input: unknown } | 'next';
export type Reply = { result: unknown } | { fault: Fault } | 'done';
