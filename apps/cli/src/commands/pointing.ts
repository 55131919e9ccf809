// When, and in which direction, each row of a receiver's file was measured. Import it lazily: it loads the field model.
import { InputError } from '@screen/core';
import { printable } from '@screen/formats';
import type { Sight, Sky, Source } from '@screen/sky';
import { findSource, fromGps } from '@screen/sky/internal';
import type { Context } from '../frame/command';
import type { FlagValues } from '../frame/flag';
import { openSky } from './place';
import type { pointingFlags } from './record-flags';

const WEEK = 7 * 86_400;
/** Seconds that count this high are Unix time, from 2001 on. */
const UNIX_TIME = 1e9;

/** The `parameter` of the error for a file whose times cannot be placed. */
export const NO_DATE = 'dates';

/** What a file says of the zero of its times. */
export interface TimeAxis {
  readonly epoch?: string;
  readonly week?: number;
}

export class Pointing {
  private readonly byName = new Map<string, Source | undefined>();
  private readonly counts = { asked: 0, missed: 0 };
  private firstFault: string | undefined;

  private constructor(
    readonly sky: Sky,
    readonly sources: readonly Source[],
    private readonly start: number | undefined,
  ) {}

  static async open(
    context: Context<FlagValues<typeof pointingFlags>>,
    needsSource: boolean,
  ): Promise<Pointing> {
    // A command's own mask of elevation is no concern of the sky.
    const flags = { ...context.flags, minElevation: undefined };
    const { sky, sources, time } = await openSky({ ...context, flags });
    if (needsSource && sources.length === 0)
      throw new InputError('look angles need a source: give --orbits, --geostationary or --radec');
    return new Pointing(sky, sources, time);
  }

  /** In seconds since 1970. */
  utc({ epoch, week }: TimeAxis, seconds: number): number {
    if (epoch !== undefined) return Date.parse(epoch) / 1000 + seconds;
    if (week !== undefined) return fromGps(week * WEEK + seconds);
    if (this.start !== undefined && seconds < UNIX_TIME) return this.start + seconds;
    if (seconds >= UNIX_TIME) return seconds;
    throw new InputError("the file's times have no date: give the --time at which they are zero", NO_DATE);
  }

  /** The ray to a satellite as the file names it. A file that names none is of the one source. */
  sight(satellite: string, time: number): Sight {
    const { sources, byName } = this;
    if (!byName.has(satellite))
      byName.set(
        satellite,
        satellite === '' && sources.length === 1 ? sources[0] : findSource(sources, satellite),
      );
    const source = byName.get(satellite);
    if (source) return this.sky.sight(source, time);
    throw new InputError(
      satellite === ''
        ? 'the file names no satellite: choose one of --orbits with --satellite'
        : `there is no orbit of ${printable(JSON.stringify(satellite))}`,
    );
  }

  /** For a row that can do without: {@link report} tells why some have none. */
  sightIfAny(satellite: string, time: number): Sight | undefined {
    this.counts.asked++;
    try {
      return this.sight(satellite, time);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.counts.missed++;
      this.firstFault ??= error.message;
      return undefined;
    }
  }

  report(context: Context): void {
    const { asked, missed } = this.counts;
    this.sky.warnings.forEach(context.warn);
    if (missed === 0) return;
    const message = `${missed} of ${asked} rows have no look angles; for the first, ${this.firstFault}`;
    (missed === asked ? context.fail : context.warn)(message);
  }
}
