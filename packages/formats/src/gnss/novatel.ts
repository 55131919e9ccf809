import { carrierOf, satelliteName } from './carriers';

/** By NovAtel's number: the letter, the PRN less the RINEX number, and the band of each signal type from 1. */
const SYSTEMS: Record<number, readonly [letter: string, offset: number, bands: string]> = {
  0: ['G', 0, '1--2225'],
  1: ['R', 0, '1-22'],
  2: ['S', 100, '15'],
  5: ['E', 0, '1578'],
  7: ['J', 192, '1-25'],
};

/** The cells of a satellite's name and a carrier in MHz (GPStation-6 User Manual, tables 17 and 18). */
export function novatelSignal(
  system: number,
  prn: number,
  type: number,
  channel: number,
): [name: string, carrier: string] {
  if (!SYSTEMS[system]) return [Number.isNaN(system + prn) ? '' : `${system}:${prn}`, ''];
  const [letter, offset, bands] = SYSTEMS[system];
  return [
    prn > offset ? satelliteName(letter, prn - offset) : '',
    String(carrierOf(letter, bands[type - 1], channel) || ''),
  ];
}

/** A GSV4004 tracks GPS and SBAS, on L1. */
export function gsv4004Signal(prn: number): [name: string, carrier: string] {
  return novatelSignal(prn < 120 ? 0 : 2, prn, 1, 0);
}
