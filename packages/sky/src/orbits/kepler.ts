// The broadcast orbit of GPS, Galileo, BeiDou, QZSS and NavIC: IS-GPS-200, table 20-IV. An almanac is the same with
// no corrections.
import { DEGREE, type Triple } from '@screen/link/internal';
import { turnAboutX, turnAboutZ, WGS84 } from '../earth';

/** Metres, radians and seconds, under the names of the interface specifications. */
export interface Elements {
  sqrtA: number;
  e: number;
  i0: number;
  /** The longitude of the ascending node at the start of the week. */
  node0: number;
  nodeDot: number;
  perigee: number;
  m0: number;
  /** The epoch, in seconds of the system's own week. */
  toe: number;
  deltaN?: number;
  iDot?: number;
  /** The amplitudes of cos 2u and sin 2u in the argument of latitude u, the radius and the inclination. */
  harmonics?: [cuc: number, cus: number, crc: number, crs: number, cic: number, cis: number];
}

/** Each system's elements hold for its own GM and rate of the Earth's rotation. */
const GPS = { mu: 3.986005e14, spin: 7.2921151467e-5 };
const CONSTANTS: Record<string, typeof GPS> = { E: { ...GPS, mu: WGS84.mu }, C: WGS84 };
const BEIDOU_GEOSTATIONARY = /^C(?:0[1-5]|59|6\d)$/;

/** Whether these are the elements of a navigation satellite at all. */
export function isOrbit({ sqrtA, e }: Elements): boolean {
  return sqrtA > 2500 && sqrtA < 10_000 && e >= 0 && e < 0.5;
}

/** Earth-fixed, `t` seconds after the epoch. */
export function keplerPosition(satellite: string, elements: Elements, t: number): Triple {
  const { sqrtA, e, i0, node0, nodeDot, perigee, m0, toe, deltaN = 0, iDot = 0 } = elements;
  const [cuc, cus, crc, crs, cic, cis] = elements.harmonics ?? [0, 0, 0, 0, 0, 0];
  const { mu, spin } = CONSTANTS[satellite[0]] ?? GPS;
  const mean = m0 + (Math.sqrt(mu) / sqrtA ** 3 + deltaN) * t;
  // Six of Newton's steps solve Kepler's equation to rounding for e < 0.5.
  let anomaly = mean;
  for (let i = 0; i < 6; i++)
    anomaly -= (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
  const u = perigee + Math.atan2(Math.sqrt(1 - e * e) * Math.sin(anomaly), Math.cos(anomaly) - e);
  const [cos, sin] = [Math.cos(2 * u), Math.sin(2 * u)];
  const radius = sqrtA ** 2 * (1 - e * Math.cos(anomaly)) + crc * cos + crs * sin;
  const inPlane = turnAboutZ([radius, 0, 0], u + cuc * cos + cus * sin);
  const tilted = turnAboutX(inPlane, i0 + iDot * t + cic * cos + cis * sin);
  const atEpoch = turnAboutZ(tilted, node0 + nodeDot * t - spin * toe);
  // BeiDou's geostationary elements refer to a plane that is tilted by 5° from the equator.
  return turnAboutZ(
    BEIDOU_GEOSTATIONARY.test(satellite) ? turnAboutX(atEpoch, 5 * DEGREE) : atEpoch,
    -spin * t,
  );
}
