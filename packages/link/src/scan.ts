import { InputError } from '@screen/structure';
import { atMostOne, type LinkOptions, type Velocity } from './options';
import { dot, type Projection, type Triple } from './projection';
import { readMeasure } from './units';

export const MAX_SPEED = 1e8;
/** A motion across the ray that is this share of the velocities is their rounding. */
export const AT_REST = 1e-12;

/** How the ray moves through the frozen irregularities. */
export interface Scan {
  /** In the plane normal to the ray, in m/s. */
  readonly speed: number;
  /** In radians from the short axis, at most a right angle: the statistics are even in x and in y. */
  readonly direction: number;
  /** v_eff = √(vᵀM⁻¹v). */
  readonly effectiveVelocity: number;
}

/** `undefined` if no velocity is given. */
export function readScan(options: LinkOptions, { short, long, x, y }: Projection): Scan | undefined {
  const given = [
    atMostOne(options, 'drift', 'effectiveVelocity'),
    atMostOne(options, 'scanVelocity', 'effectiveVelocity'),
  ];
  if (!given.some(Boolean)) return undefined;
  if (options.effectiveVelocity !== undefined) {
    const v = readMeasure('effectiveVelocity', options.effectiveVelocity, 'speed', {
      above: 0,
      max: MAX_SPEED,
    });
    return { speed: v * short, direction: 0, effectiveVelocity: v };
  }
  const [scan, drift] = [
    readVelocity('scanVelocity', options.scanVelocity),
    readVelocity('drift', options.drift),
  ];
  const [vx, vy] = [x, y].map((axis) => dot(scan, axis) - dot(drift, axis));
  if (Math.hypot(vx, vy) <= AT_REST * Math.hypot(...scan, ...drift)) throw noMotion();
  return scanAlong(vx, vy, { short, long });
}

/** From the velocity along the short and the long axis. */
export function scanAlong(vx: number, vy: number, { short, long }: Pick<Projection, 'short' | 'long'>): Scan {
  const direction = short === long ? 0 : Math.atan2(Math.abs(vy), Math.abs(vx));
  return { speed: Math.hypot(vx, vy), direction, effectiveVelocity: Math.hypot(vx / short, vy / long) };
}

export function noMotion(): InputError {
  return new InputError(
    'drift and scanVelocity leave no motion across the ray, so nothing varies in time: ' +
      'change them, or leave both out for S4 alone',
    'drift',
  );
}

export function readVelocity(name: 'drift' | 'scanVelocity', velocity: Velocity | undefined): Triple {
  const parts = [velocity ?? 0].flat();
  if (parts.length > 3) {
    throw new InputError(`${name} = ${parts.join(',')} is not allowed: it must be east, north, up`, name);
  }
  const part = (i: number) => readMeasure(name, parts[i] ?? 0, 'speed', { min: -MAX_SPEED, max: MAX_SPEED });
  return [part(0), part(1), part(2)];
}
