// D itself. Intensity needs it only up to a multiple of r², but the coherence of the field needs all of it.
import { erfcTaper } from '@screen/numerics/internal';
import { exprel } from '@screen/special-functions';
import { regularPowerLawConstant } from './power-law-constant';
import { type Screen, singleSlope } from './screen';
import { squareTermBelow } from './structure-function';
import { tabulate } from './table/tabulate';

/** D(r) of the isotropic screen, with no gauge. */
export interface TrueStructure {
  /** For any r ≥ 0. The ringing of a break above the wavenumber `fastest` is tapered away after 20 periods or so. */
  at(r: number, fastest?: number): number;
  /** D(∞): twice the variance of the phase, which may be infinite. */
  readonly limit: number;
  /** Relative. */
  readonly error: number;
  readonly hasRinging: boolean;
}

/** In radians of the ringing. It leaks less than 1e-6 of it to half its wavenumber. */
const TAPER_WIDTH = 15;
const ROUNDING = 1e-14;

/** Whether D converges: a steeper spectrum tilts the wavefront without bound. */
export function hasTrueStructure({ dim, shape }: Screen): boolean {
  return shape.lowSlope < dim + 2;
}

/** For a screen that {@link hasTrueStructure}. It looks the table up once, and loses no digits at any lag. */
export function prepareTrueStructure(screen: Screen): TrueStructure {
  const { U } = screen;
  const shape = screen.shape.plane ?? screen.shape;
  const alpha = shape.lowSlope - shape.dim;
  if (singleSlope(screen) !== undefined) {
    const factor = (2 * U * regularPowerLawConstant(shape.dim, shape.lowSlope)) / (2 - alpha);
    return { at: (r) => factor * r ** alpha, limit: Infinity, error: ROUNDING, hasRinging: false };
  }
  const table = tabulate(screen.shape);
  const { edge, value, slope } = table.high;
  const gauge = table.octaveOf(edge);
  const square = squareTermBelow(shape, 2 ** -table.lastOctave);
  // Beyond the table D = a r^α + c. Adding the r² term there would cancel the table's own, and lose every digit.
  const [edgeValue, edgeSlope] = [value + square * edge ** 2, slope + 2 * square * edge ** 2];
  const beyond = (log: number) => edgeValue + edgeSlope * log * exprel(alpha * log);
  return {
    at(r, fastest = Infinity) {
      let D = r > edge ? beyond(Math.log(r / edge)) : table.value(r, gauge) + square * r * r;
      for (const ringing of table.ringings) {
        const past = ringing.mu * (r - ringing.resolvedTo);
        if (past < 0) continue;
        const taper = ringing.mu > fastest ? erfcTaper(past, 6 * TAPER_WIDTH, TAPER_WIDTH) : 1;
        if (taper === 0) continue;
        const { re, im } = ringing.envelope(r);
        D += taper * (re * Math.cos(ringing.mu * r) - im * Math.sin(ringing.mu * r));
      }
      return U * D;
    },
    limit: alpha < 0 ? U * (edgeValue - edgeSlope / alpha) : Infinity,
    error: Math.max(ROUNDING, 4 * table.error),
    hasRinging: table.ringings.length > 0,
  };
}
