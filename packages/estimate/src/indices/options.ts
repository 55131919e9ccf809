import { requireNumber } from '@screen/core';
import { LEVEL } from '@screen/core/internal';
import { spellingCheck } from '@screen/structure/internal';

/** Seconds and hertz. */
export interface IndexOptions {
  /** The length of a window. Windows start at its multiples on the time axis. Default 60. */
  window?: number;
  /** Of the Butterworth filter. Default 0.1. */
  cutoff?: number;
  /**
   * What intensity is divided by: a smooth trend that holds what is slower than this frequency (default: one
   * cycle a window), the window's mean for 0, or the receivers' low-pass for `'butterworth'`.
   */
  detrend?: number | 'butterworth';
  /** The correlation at the decorrelation time. Default 1/2. */
  level?: number;
  /** Samples a second. Default: from the times. */
  rate?: number;
  /** The time over which the receiver averages each sample, for the noise. Default: 1 over the rate. */
  integration?: number;
  /** In dB-Hz, in place of any that comes with the samples. */
  cn0?: number;
}

export type Settings = IndexOptions & Required<Pick<IndexOptions, 'window' | 'cutoff' | 'detrend' | 'level'>>;

const checkSpelling = spellingCheck<keyof IndexOptions>([
  'window',
  'cutoff',
  'detrend',
  'level',
  'rate',
  'integration',
  'cn0',
]);

export function readIndexOptions(options: IndexOptions): Settings {
  checkSpelling(options);
  const { rate, integration, cn0 } = options;
  const window = requireNumber('window', options.window ?? 60, { min: 1, max: 3600 });
  const cutoff = readCutoff(options.cutoff);
  const level = requireNumber('level', options.level ?? LEVEL.default, LEVEL);
  const detrend = options.detrend ?? 1 / window;
  if (detrend !== 'butterworth')
    requireNumber('detrend', detrend, { min: 0, max: 10, because: 'or butterworth' });
  if (rate !== undefined) requireNumber('rate', rate, { above: 0, max: 1e6 });
  if (integration !== undefined) requireNumber('integration', integration, { above: 0 });
  if (cn0 !== undefined) requireNumber('cn0', cn0, { min: 10, max: 200, because: 'dB-Hz' });
  return { window, cutoff, detrend, level, rate, integration, cn0 };
}

/** Of the high-pass for σφ, in hertz. */
export function readCutoff(cutoff: number | undefined): number {
  return requireNumber('cutoff', cutoff ?? 0.1, { min: 0.001, max: 10 });
}
