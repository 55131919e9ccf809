// The mean elements of a TLE or an OMM, propagated by SGP4 in the package `satellite.js`.
import type { Triple } from '@screen/link/internal';
import type { SatRec } from 'satellite.js';
import { siderealAngle, turnAboutZ, WGS84 } from '../earth';
import { groupBy, nearest, type Orbit, type Source } from '../source';
import { DAY, formatTime } from '../time';

const STALE_DAYS = 30;
/** Drag moves a low satellite off its elements by kilometres a day, which is soon a degree in the sky. */
const LOW_ORBIT_DAYS = 3;
const JULIAN_DAY_OF_1970 = 2_440_587.5;

type Library = typeof import('satellite.js');

export interface ElementSet {
  readonly name?: string;
  readonly catalogue: string;
  initialise(library: Library): SatRec;
}

/** A satellite with several sets takes the nearest in time. */
export async function elementSources(sets: readonly ElementSet[]): Promise<Source[]> {
  const library = await import('satellite.js');
  const satellites = groupBy(sets, ({ catalogue }) => catalogue);
  // Debris shares the name of what it came from.
  const namesakes = groupBy(satellites, ([{ name = '' }]) => name).filter(({ length }) => length > 1);
  const sharesName = new Set(namesakes.flat());
  return satellites.map((own) => {
    const [{ catalogue }] = own;
    const name = [own[0].name, (!own[0].name || sharesName.has(own)) && catalogue].filter(Boolean).join(' ');
    const records = own
      .map((set) => set.initialise(library))
      .map((record) => ({ record, epoch: (record.jdsatepoch - JULIAN_DAY_OF_1970) * DAY }));
    const prn = /^GPS .*\(PRN (\d+)\)/.exec(name)?.[1];
    return {
      name,
      aliases: prn ? [catalogue, `G${prn}`] : [catalogue],
      orbit: (time) => propagate(library, name, nearest(records, time), time),
    };
  });
}

function propagate(
  { sgp4 }: Library,
  name: string,
  { record, epoch }: { record: SatRec; epoch: number },
  time: number,
): Orbit {
  const days = Math.abs(time - epoch) / DAY;
  if (days > STALE_DAYS) {
    const age = `they are of ${formatTime(Math.round(epoch))}, ${Math.ceil(days)} days away, and the limit is ${STALE_DAYS}`;
    return { fault: `the elements of ${name} are stale at ${formatTime(time)}: ${age}` };
  }
  const state = sgp4(record, (time - epoch) / 60);
  if (!state || !Number.isFinite(state.position.x)) {
    return {
      fault: `${name} has decayed by ${formatTime(time)}, or its elements are no orbit (SGP4 error ${record.error})`,
    };
  }
  const { position: r, velocity: v } = state;
  const inertial = (t: number): Triple => [
    1e3 * (r.x + v.x * t),
    1e3 * (r.y + v.y * t),
    1e3 * (r.z + v.z * t),
  ];
  const isAged = record.method === 'n' && days > LOW_ORBIT_DAYS;
  return {
    path: (offset) => turnAboutZ(inertial(offset), -siderealAngle(time) - WGS84.spin * offset),
    warning: isAged
      ? `elements of a low orbit are used more than ${LOW_ORBIT_DAYS} days from their epoch, so look angles may be a degree off: get nearer ones`
      : undefined,
  };
}
