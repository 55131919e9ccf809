import { InputError } from '@screen/core';
import { findColumn, isMissing, numberAt, type Row, type Table } from '@screen/formats';
import { chooseClock, knownColumn, requireColumn } from '@screen/formats/internal';
import type { Pierce, Sight } from '@screen/sky';
import type { Pointing } from '../pointing';
import type { InvertFlags } from './flags';

/** Finds the ray of each row of a table, from its time and its look angles, or else its satellite. */
export class RaySource {
  readonly hasAngles: boolean;
  private readonly angles: (number | undefined)[];
  private readonly satellite: number | undefined;
  private clock: ReturnType<typeof chooseClock> | null = null;

  constructor(
    private readonly table: Table,
    { elevationColumn: given }: InvertFlags,
    private readonly pointing: Pointing,
  ) {
    const elevation = given
      ? requireColumn(table, given, 'elevationColumn')
      : knownColumn(table, 'elevation');
    this.angles = [elevation, knownColumn(table, 'azimuth')];
    this.hasAngles = !this.angles.includes(undefined);
    this.satellite = findColumn(table, 'satellite') ?? knownColumn(table, 'satellite');
    if (!this.hasAngles && pointing.sources.length === 0) {
      throw new InputError(
        'CkL needs the columns elevation and azimuth: name them with --rename, or give --orbits to work them out',
      );
    }
  }

  /** Undefined if the row has no look angles and no orbit can supply them. */
  ray(row: Row, minElevation = -Infinity): Pierce | Sight | 'masked' | undefined {
    const { table, pointing, satellite } = this;
    const [elevation, azimuth] = this.angles.map((column) =>
      column === undefined || isMissing(row.cells[column]) ? undefined : numberAt(table, row, column),
    );
    if (elevation !== undefined && azimuth !== undefined)
      return elevation < minElevation
        ? 'masked'
        : pointing.sky.pierce(this.time(row), { elevation, azimuth });
    if (pointing.sources.length === 0) return minElevation > -Infinity ? 'masked' : undefined;
    const sight = pointing.sight(satellite === undefined ? '' : row.cells[satellite], this.time(row));
    return sight.elevation < minElevation ? 'masked' : sight;
  }

  private time(row: Row): number {
    if (this.clock === null) this.clock = this.chooseClock(row);
    const { clock } = this;
    const seconds = clock ? clock.read(row) : 0;
    if (seconds === undefined) throw new InputError(clock?.whyNotTime(row) ?? '');
    return this.pointing.utc({ epoch: clock?.dates.epoch, week: clock?.firstWeek }, seconds);
  }

  /** `indices` writes a column `start`, which counts from a column `week` if there is one. */
  private chooseClock(row: Row) {
    const has = (name: string) => findColumn(this.table, name) !== undefined;
    const own = has('start') && { timeColumn: 'start', ...(has('week') && { timeUnit: 'tow' as const }) };
    // With a rate, a table may have no time at all.
    return chooseClock(this.table, { rate: 1, ...own }, [row]);
  }
}
