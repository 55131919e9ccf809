// Earth-fixed vectors are in metres: x through the Greenwich meridian, z through the north pole.
import { DEGREE, dot, type Triple } from '@screen/link/internal';
import { calendarTime, DAY } from './time';

/** WGS84: the semi-major axis, the eccentricity squared, GM and the rate of rotation. */
export const WGS84 = { a: 6_378_137, e2: 6.69437999014e-3, mu: 3.986004418e14, spin: 7.292115e-5 };
const J2000 = calendarTime([2000, 1, 1, 12]);

/** Geodetic, on WGS84: degrees north, degrees east, and metres above the ellipsoid. */
export interface Place {
  readonly latitude: number;
  readonly longitude: number;
  readonly height: number;
}

/** At the receiver, in degrees: east of north, and above the horizon. */
export interface LookAngles {
  readonly azimuth: number;
  readonly elevation: number;
}

/** u + scale v. */
export function add(u: Triple, v: Triple, scale = 1): Triple {
  return [u[0] + scale * v[0], u[1] + scale * v[1], u[2] + scale * v[2]];
}

/** Turns a vector about z, from x towards y. */
export function turnAboutZ([x, y, z]: Triple, angle: number): Triple {
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  return [x * cos - y * sin, x * sin + y * cos, z];
}

/** Turns a vector about x, from y towards z. */
export function turnAboutX([x, y, z]: Triple, angle: number): Triple {
  const [turnedY, turnedZ] = turnAboutZ([y, z, 0], angle);
  return [x, turnedY, turnedZ];
}

/** The unit vectors east, north and up. */
export function localAxes(latitude: number, longitude: number): [Triple, Triple, Triple] {
  const [sin, cos] = [Math.sin(latitude * DEGREE), Math.cos(latitude * DEGREE)];
  const [y, x] = [Math.sin(longitude * DEGREE), Math.cos(longitude * DEGREE)];
  return [
    [-y, x, 0],
    [-sin * x, -sin * y, cos],
    [cos * x, cos * y, sin],
  ];
}

/** The ellipsoid's radii of curvature, along the meridian and across it. */
export function radii(latitude: number) {
  const w2 = 1 - WGS84.e2 * Math.sin(latitude * DEGREE) ** 2;
  const across = WGS84.a / Math.sqrt(w2);
  return { along: (across * (1 - WGS84.e2)) / w2, across };
}

export function lookFrom({ latitude, longitude, height }: Place, target: Triple) {
  const axes = localAxes(latitude, longitude);
  const { across } = radii(latitude);
  const receiver = add([0, 0, -WGS84.e2 * across * axes[2][2]], axes[2], across + height);
  const ray = add(target, receiver, -1);
  const [east, north, up] = axes.map((axis) => dot(axis, ray));
  return {
    azimuth: (Math.atan2(east, north) / DEGREE + 360) % 360,
    elevation: Math.atan2(up, Math.hypot(east, north)) / DEGREE,
    range: Math.hypot(east, north, up),
  };
}

export function daysSince2000(time: number): number {
  return (time - J2000) / DAY;
}

/** Greenwich mean sidereal time (IAU 1982), in radians. UTC stands for UT1, which costs at most 0.004°. */
export function siderealAngle(time: number): number {
  const days = daysSince2000(time);
  return ((280.46061837 + 360.98564736629 * days + 0.000387933 * (days / 36_525) ** 2) % 360) * DEGREE;
}
