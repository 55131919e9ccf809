import type { TableOptions } from '../file/reader';

/** What a signal column holds. `db` is any power in decibels; `cn0` is that, with 0 or less for no lock. */
export type SignalUnit = 'power' | 'amplitude' | 'db' | 'cn0' | 'iq';
/** `tow` is GPS time of week in seconds; `date` is a date and time, or a time of day. */
export type TimeUnit = 's' | 'ms' | 'us' | 'ns' | 'min' | 'h' | 'day' | 'tow' | 'date';
export type DateOrder = 'dmy' | 'mdy';

/** Each of these overrides what the header says. A column is given by its name, or its number from 1. */
export interface RecordOptions extends TableOptions {
  /** The signal's column; for I and Q, the two with a comma between. */
  column?: string;
  unit?: SignalUnit;
  /** `none` ignores the times in the file, and needs `rate`. */
  timeColumn?: string;
  timeUnit?: TimeUnit;
  /** Samples a second. The times, if there are any, still show where the gaps are. */
  rate?: number;
  /** Settles dates such as 01/02/2024. */
  dateOrder?: DateOrder;
  /** Keeps only the rows with these values, as `prn=G05` or `prn=5,signal=0`. */
  where?: string;
  /** `none` if no column tells satellites apart. */
  satelliteColumn?: string;
  /** The column that tells one signal of a satellite from another; `none` if no column does. */
  signalColumn?: string;
}

/** Evenly spaced samples with none missing. */
export interface Segment {
  /** The time of the first sample, in seconds on the file's own time axis. */
  readonly start: number;
  /** Linear power, in the file's own scale. */
  readonly intensity: Float64Array;
}

/** The first five of these add up to `rows`. */
export interface RecordCounts {
  /** Samples in the segments. */
  readonly used: number;
  /** Rows that could not be read. */
  readonly bad: number;
  /** Rows without a value: empty, NaN, or a fill value such as -999. */
  readonly missing: number;
  /** Rows in which the receiver had lost lock. */
  readonly unlocked: number;
  /** Rows with the time of an earlier row, which is the one kept. */
  readonly repeated: number;
  /** Rows read, after `where`. */
  readonly rows: number;
  /** Times earlier than the one before them. The rows are sorted. */
  readonly unordered: number;
  /** Breaks between segments, whatever their cause. */
  readonly gaps: number;
}

export interface IntensityRecord {
  /** Samples a second. */
  readonly rate: number;
  /** In order of time; at least one. Nothing is interpolated: every gap ends a segment. */
  readonly segments: readonly Segment[];
  /** If the file has dates, the UTC midnight that times count from, as an ISO date. */
  readonly epoch?: string;
  /** If it has GPS weeks, the week that times count from. */
  readonly week?: number;
  readonly counts: RecordCounts;
  /** The columns, units and rate that were chosen: a line each, for the user. */
  readonly notes: readonly string[];
  /** What was wrong with the data, the first bad rows by line number: a line each. */
  readonly warnings: readonly string[];
  /** Why the file could not be read to its end, if so. It is among the warnings too. */
  readonly damage?: string;
}

/** Which signal of a file. A label is as the file writes it, or empty if the file has none. */
export interface SignalName {
  readonly satellite: string;
  readonly signal: string;
  /** The carrier in Hz, if the file shows it. */
  readonly frequency?: number;
}

export type NamedRecord = SignalName & ({ readonly record: IntensityRecord } | { readonly problem: string });
