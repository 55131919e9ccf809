// Sources that need no file.
import { requireNumber } from '@screen/core';
import { DEGREE, type Triple } from '@screen/link/internal';
import { add, daysSince2000, localAxes, siderealAngle, turnAboutX, turnAboutZ, WGS84 } from '../earth';
import type { Source } from '../source';

/** Where a star is put, in metres. A range beyond half of it is reported as infinite. */
export const FAR = 1e25;
const GEOSTATIONARY_RADIUS = Math.cbrt(WGS84.mu / WGS84.spin ** 2);
const ARCSECOND = DEGREE / 3600;

/** A satellite that stands above the equator, at a longitude in degrees east. */
export function geostationary(longitude: number): Source {
  requireNumber('geostationary', longitude, { min: -180, max: 360, because: 'a longitude in degrees east' });
  const position = turnAboutZ([GEOSTATIONARY_RADIUS, 0, 0], longitude * DEGREE);
  return { name: `GEO ${longitude}`, orbit: () => ({ path: () => position }) };
}

/** A source infinitely far away, at a right ascension and declination of J2000, both in degrees. */
export function celestial(rightAscension: number, declination: number): Source {
  requireNumber('the right ascension', rightAscension, { min: 0, max: 360, because: 'in degrees' });
  requireNumber("the source's declination", declination, { min: -90, max: 90 });
  const [, , direction] = localAxes(declination, rightAscension);
  return {
    name: `RA ${rightAscension} Dec ${declination}`,
    orbit(time) {
      const position = add([0, 0, 0], apparent(direction, daysSince2000(time) / 36_525), FAR);
      return { path: (offset) => turnAboutZ(position, -siderealAngle(time) - WGS84.spin * offset) };
    },
  };
}

/**
 * A direction of J2000, `t` centuries later, on the axes that mean sidereal time turns. Precession is that of IAU 1976;
 * aberration and nutation have their leading terms, which leaves 2″ (Meeus, Astronomical Algorithms, chapters 21 to 23).
 */
function apparent(direction: Triple, t: number): Triple {
  const zeta = (2306.2181 + 0.30188 * t) * t * ARCSECOND;
  const z = (2306.2181 + 1.09468 * t) * t * ARCSECOND;
  const theta = (2004.3109 - 0.42665 * t) * t * ARCSECOND;
  const mean = turnAboutZ(turnAboutX(turnAboutZ(direction, zeta - Math.PI / 2), -theta), z + Math.PI / 2);

  const obliquity = (23.4393 - 0.013 * t) * DEGREE;
  const sun = (280.4665 + 36_000.7698 * t) * DEGREE;
  const node = (125.0445 - 1934.1363 * t) * DEGREE;
  const ecliptic = add(turnAboutX(mean, -obliquity), [Math.sin(sun), -Math.cos(sun), 0], 20.5 * ARCSECOND);
  const nutation = -17.2 * ARCSECOND * Math.sin(node);
  const ofDate = turnAboutX(turnAboutZ(ecliptic, nutation), obliquity + 9.2 * ARCSECOND * Math.cos(node));
  return turnAboutZ(ofDate, -nutation * Math.cos(obliquity));
}
