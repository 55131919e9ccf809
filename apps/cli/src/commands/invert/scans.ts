// The velocity of a pierce point, from the look angles of a satellite's earlier rows.
import { DEGREE, EARTH_RADIUS, type ScanVelocity } from '@screen/link/internal';
import type { LookAngles, Pierce, Sky } from '@screen/sky';

/** In seconds: the rows that are fitted, and the step over which the pierce point is followed. */
const [MEMORY, STEP] = [20 * 60, 30];
/** In degrees. An ISMR file rounds its angles to whole ones, whose standard deviation this is. */
const ROUNDING = 0.29;
/** Empirical: the share by which a navigation satellite's angular velocity changes in a second. */
const BEND = 2e-4;
/** In m/s. A drift that is known no better says nothing. */
const LARGEST_ERROR = 40;

interface Sample {
  readonly time: number;
  /** The unit vector east, north and up. */
  readonly direction: readonly number[];
  readonly isRounded: boolean;
}

/** Remembers where each satellite has lately been seen, from a station that stands still. */
export class ScanTracker {
  private readonly tracks = new Map<string, Sample[]>();

  constructor(private readonly sky: Sky) {}

  add(satellite: string, time: number, { azimuth, elevation }: LookAngles): void {
    const track = this.tracks.get(satellite) ?? [];
    const last = track.at(-1)?.time ?? -Infinity;
    // The signals of one satellite share a time, and a step back begins another record.
    if (time >= last && time < last + STEP / 3) return;
    while (track.length > 0 && (time < last || track[0].time < time - MEMORY)) track.shift();
    const level = Math.cos(elevation * DEGREE);
    const direction = [
      level * Math.sin(azimuth * DEGREE),
      level * Math.cos(azimuth * DEGREE),
      Math.sin(elevation * DEGREE),
    ];
    track.push({ time, direction, isRounded: Number.isInteger(azimuth) && Number.isInteger(elevation) });
    this.tracks.set(satellite, track);
  }

  /** From the straight line that fits the directions. Undefined until they are enough. */
  velocity(satellite: string, ray: Pierce): ScanVelocity | undefined {
    const track = this.tracks.get(satellite) ?? [];
    if (track.length < 2) return undefined;
    const { rate, middle, scatter, spread } = fitLine(track);
    const noise = Math.max(scatter, track.every(({ isRounded }) => isRounded) ? ROUNDING * DEGREE : 0);
    // Rounding errors of neighbouring rows are alike, which about doubles their effect.
    const angularError = Math.hypot((2 * noise) / spread, BEND * (ray.time - middle) * Math.hypot(...rate));
    const radius = EARTH_RADIUS + ray.screenHeight;
    const rise = EARTH_RADIUS * Math.sin(ray.elevation * DEGREE);
    const error = angularError * (Math.sqrt(rise ** 2 + radius ** 2 - EARTH_RADIUS ** 2) - rise);
    const [east, north, up] = track[track.length - 1].direction.map((part, i) => part + STEP * rate[i]);
    if (error > LARGEST_ERROR || up < 0) return undefined;
    const next = this.sky.pierce(ray.time, {
      azimuth: Math.atan2(east, north) / DEGREE,
      elevation: Math.atan2(up, Math.hypot(east, north)) / DEGREE,
    });
    const turn = ((next.pierceLongitude - ray.pierceLongitude + 540) % 360) - 180;
    const perDegree = (radius * DEGREE) / STEP;
    return {
      east: perDegree * turn * Math.cos(ray.pierceLatitude * DEGREE),
      north: perDegree * (next.pierceLatitude - ray.pierceLatitude),
      error,
    };
  }
}

/** By least squares: the rate of the direction at the mean time, its scatter, and √Σ(t − middle)². */
function fitLine(track: readonly Sample[]) {
  const sum = (term: (sample: Sample) => number) => track.reduce((total, sample) => total + term(sample), 0);
  const middle = sum(({ time }) => time) / track.length;
  const squares = sum(({ time }) => (time - middle) ** 2);
  let residual = 0;
  const rate = [0, 1, 2].map((i) => {
    const mean = sum(({ direction }) => direction[i]) / track.length;
    const slope = sum(({ time, direction }) => (time - middle) * direction[i]) / squares;
    residual += sum(({ time, direction }) => (direction[i] - mean - slope * (time - middle)) ** 2);
    return slope;
  });
  return {
    rate,
    middle,
    scatter: Math.sqrt(residual / (2 * Math.max(1, track.length - 2))),
    spread: Math.sqrt(squares),
  };
}
