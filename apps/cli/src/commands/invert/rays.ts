import { InputError } from '@screen/core';
import { findColumn, isMissing, numberAt, type Row, type Table } from '@screen/formats';
import { chooseClock, knownColumn, requireColumn } from '@screen/formats/internal';
import type { ScanVelocity } from '@screen/link/internal';
import type { LookAngles, Pierce, Sight } from '@screen/sky';
import type { Pointing } from '../pointing';
import type { InvertFlags } from './flags';
import { ScanTracker } from './scans';
import { unlessBad } from './source';

/** Finds the ray of each row of a table, from its time and its look angles, or else its satellite. */
export class RaySource {
  readonly hasAngles: boolean;
  private readonly angles: (number | undefined)[];
  private readonly satellite: number | undefined;
  /** Absent unless the scan velocity is wanted, and the rows can show it. */
  private readonly tracker: ScanTracker | undefined;
  private clock: ReturnType<typeof chooseClock> | null = null;

  constructor(
    private readonly table: Table,
    { elevationColumn: given, track }: InvertFlags,
    private readonly pointing: Pointing,
    needsScan: boolean,
  ) {
    const elevation = given
      ? requireColumn(table, given, 'elevationColumn')
      : knownColumn(table, 'elevation');
    this.angles = [elevation, knownColumn(table, 'azimuth')];
    this.hasAngles = !this.angles.includes(undefined);
    this.satellite = findColumn(table, 'satellite') ?? knownColumn(table, 'satellite');
    this.tracker = needsScan && track === undefined ? new ScanTracker(pointing.sky) : undefined;
    if (!this.hasAngles && pointing.sources.length === 0) {
      throw new InputError(
        'CkL needs the columns elevation and azimuth: name them with --rename, or give --orbits to work them out',
      );
    }
  }

  /** Undefined if the row has no look angles and no orbit can supply them. */
  ray(row: Row, minElevation = -Infinity): Pierce | Sight | 'masked' | undefined {
    const { pointing } = this;
    const look = this.look(row);
    if (look) return look.elevation < minElevation ? 'masked' : pointing.sky.pierce(this.time(row), look);
    if (pointing.sources.length === 0) return minElevation > -Infinity ? 'masked' : undefined;
    const sight = pointing.sight(this.name(row), this.time(row));
    return sight.elevation < minElevation ? 'masked' : sight;
  }

  /** Every row shows where its satellite was, even one that a mask leaves out. One that cannot be read is passed over. */
  follow(row: Row): void {
    unlessBad(() => {
      const look = this.tracker && this.look(row);
      if (look) this.tracker?.add(this.name(row), this.time(row), look);
    });
  }

  /** From the satellite's orbit if there is one, and otherwise from the rows that were followed. */
  scanVelocity(row: Row, ray: Pierce | Sight): ScanVelocity | undefined {
    const { pointing } = this;
    const fromOrbit = () =>
      pointing.sources.length > 0 ? unlessBad(() => pointing.sight(this.name(row), ray.time)) : undefined;
    const sight = 'range' in ray ? ray : fromOrbit();
    if (sight) return { east: sight.scanEast, north: sight.scanNorth, error: 0 };
    return this.tracker?.velocity(this.name(row), ray);
  }

  private look(row: Row): LookAngles | undefined {
    const [elevation, azimuth] = this.angles.map((column) =>
      column === undefined || isMissing(row.cells[column]) ? undefined : numberAt(this.table, row, column),
    );
    return elevation === undefined || azimuth === undefined ? undefined : { elevation, azimuth };
  }

  private name(row: Row): string {
    return this.satellite === undefined ? '' : row.cells[this.satellite];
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
