import { carrierOf, satelliteName } from './carriers';

/** Septentrio's satellite numbers, with the system and the offset that make the RINEX name. */
const SVIDS: readonly (readonly [first: number, last: number, system: string, offset: number])[] = [
  [1, 37, 'G', 0],
  [38, 61, 'R', 37],
  // GLONASS of unknown slot.
  [62, 62, 'R', 62],
  [63, 68, 'R', 38],
  [71, 106, 'E', 70],
  [120, 140, 'S', 100],
  [141, 180, 'C', 140],
  [181, 190, 'J', 180],
  [191, 197, 'I', 190],
  [198, 215, 'S', 157],
  [216, 222, 'I', 208],
  [223, 245, 'C', 182],
];

/** The RINEX bands of an ISMR file's three signals, unless `sbf2ismr -s` chose others. */
const ISMR_BANDS: Record<string, string> = {
  G: '125',
  R: '12',
  E: '157',
  S: '15',
  C: '276',
  J: '125',
  I: '5',
};

export function septentrioName(svid: number | undefined): string {
  if (svid === undefined) return '';
  const range = SVIDS.find(([first, last]) => svid >= first && svid <= last);
  return range ? satelliteName(range[2], svid - range[3]) : String(svid);
}

/** In MHz, for signal 1, 2 or 3. */
export function ismrCarrier(satellite: string, signal: number): number | undefined {
  return carrierOf(satellite, ISMR_BANDS[satellite[0]]?.[signal - 1]);
}
