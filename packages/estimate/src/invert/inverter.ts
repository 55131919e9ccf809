/**
 * Solves S4(U) = the measured S4 for every U, on a curve that is tabulated once for the shape. Past the focusing
 * peak there are two roots. Manual: method-invert.md.
 */

import { DEFAULT_TOLERANCE, InputError, meetsTolerance, type Problem, requireNumber } from '@screen/core';
import { LEVEL } from '@screen/core/internal';
import { carrierFrequency, type Measure, type Medium, scaleFrequency } from '@screen/link';
import { type PowerLawOptions, powerLaw, type Screen, singleSlope, withStrength } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import type { SolveValues } from '../solve';
import { type Bounded, LogCurve } from './log-curve';
import { type PhaseTime, PhaseTimer } from './phase-time';
import { crossings, type Knot, monotoneKnots } from './roots';

/** A screen from any model, whose U is ignored, or the options of a power law without U. */
export type ShapeLike = Screen | Omit<PowerLawOptions, 'U'>;

/** What was measured on one link. */
export interface Measurement {
  s4: number;
  /** The lag, in seconds, at which the intensity autocorrelation falls to the `level`. */
  decorrelationTime?: number;
  /** σφ in radians, under the high-pass at `cutoff`. */
  sigmaPhi?: number;
  /** Its standard error. Default 0. */
  sigmaPhiError?: number;
  /** The carrier of the measurement: a band such as `'L1'`, `'244MHz'`, or hertz. */
  frequency?: Measure;
  /** Another carrier, at which to predict S4. It needs `frequency`, and a power law given by its options. */
  secondFrequency?: Measure;
}

/** A screen that gives the measured S4. Errors are numerical, and absolute; they take S4 as exact. */
export interface Solution {
  readonly U: number;
  readonly error: number;
  /** ρF/v_eff in seconds, given a decorrelation time. */
  readonly fresnelTime?: Bounded;
  /** The S4 that the same irregularities give at the second frequency. */
  readonly secondS4?: Bounded;
}

export interface Inversion {
  /** By ascending U. Past the focusing peak there are two; above it there is none. */
  readonly solutions: readonly Solution[];
  /** Given σφ and a solution: ρF/v_eff for the weakest one. */
  readonly phase?: PhaseTime;
  /** The largest S4 of this shape for U ≤ 1e12, and about where it is reached. */
  readonly largest: { readonly s4: number; readonly error: number; readonly U: number };
  /** Whether every curve was within the tolerance where it was read. Near the peak, U is far less certain. */
  readonly converged: boolean;
}

export interface InvertOptions {
  /** The relative error allowed in S4. Default 1e-6. */
  tolerance?: number;
  /** The direction of the scan over a two-dimensional screen, in radians from x. Default 0. */
  direction?: number;
  /** How phase scales to a second frequency. Default `'plasma'`. */
  medium?: Medium;
  /** The correlation at the decorrelation time. Default 1/2; GNSS simulators use 1/e. */
  level?: number;
  /** Of the high-pass under which σφ was measured, in hertz. Default 0.1. */
  cutoff?: number;
}

/** Finds the screens of one shape that give a measured S4. Calls share one tabulated S4(U). */
export type Inverter = (measurement: Measurement) => Inversion;

/** S4 at another carrier is its `curve` at ln U + `shift`, with U that of the first. */
interface SecondCarrier {
  readonly from: Measure;
  readonly to: Measure;
  readonly curve: LogCurve;
  readonly shift: number;
}

const MIN_S4 = 1e-12;
/** How many pairs of frequencies keep their tables. */
const MAX_FREQUENCY_PAIRS = 256;

const checkSpelling = spellingCheck<keyof InvertOptions>(
  ['tolerance', 'direction', 'medium', 'level', 'cutoff'],
  {
    tol: 'tolerance',
  },
);
const checkMeasurementSpelling = spellingCheck<keyof Measurement>([
  's4',
  'decorrelationTime',
  'sigmaPhi',
  'sigmaPhiError',
  'frequency',
  'secondFrequency',
]);

export function createInverter(shape: ShapeLike, solve: SolveValues, options: InvertOptions = {}): Inverter {
  checkSpelling(options);
  const { direction, medium, level, cutoff } = options;
  const screen = shape && 'shape' in shape ? shape : powerLaw({ ...shape, U: 1 });
  const tolerance = requireNumber('tolerance', options.tolerance ?? DEFAULT_TOLERANCE, {
    min: 1e-12,
    max: 0.1,
  });
  if (level !== undefined) requireNumber('level', level, LEVEL);
  const curveOf = (problemAt: (U: number) => Problem) =>
    new LogCurve((x) => solve(problemAt(Math.exp(x)), { tolerance: tolerance / 4 })[0], tolerance);
  const s4Of = (unit: Screen) =>
    curveOf((U) => ({ quantity: 's4', screen: withStrength(unit, U), direction }));
  const s4Curve = s4Of(screen);
  const lengthCurve = curveOf((U) => ({
    quantity: 'correlation-length',
    screen: withStrength(screen, U),
    direction,
    level,
  }));
  const timer = new PhaseTimer(screen, solve, { cutoff, direction });
  const secondCarriers: SecondCarrier[] = [];
  let knots: Knot[] | undefined;
  let peak: Knot | undefined;
  let largest: Inversion['largest'] | undefined;

  const secondCarrier = ({ frequency, secondFrequency }: Measurement) => {
    if (secondFrequency === undefined) return undefined;
    if (frequency === undefined)
      throw new InputError('secondFrequency needs the frequency of the measurement', 'frequency');
    if ('shape' in shape) throw new InputError('secondFrequency needs a power law', 'secondFrequency');
    const known = secondCarriers.find((pair) => pair.from === frequency && pair.to === secondFrequency);
    if (known) return known;
    carrierFrequency(secondFrequency, 'secondFrequency');
    const unit = powerLaw(scaleFrequency({ ...shape, U: 1 }, frequency, secondFrequency, medium));
    // A single law has the same shape at every frequency.
    const curve = singleSlope(screen) === undefined ? s4Of(unit) : s4Curve;
    const made = { from: frequency, to: secondFrequency, curve, shift: Math.log(unit.U) };
    if (secondCarriers.push(made) > MAX_FREQUENCY_PAIRS) secondCarriers.shift();
    return made;
  };

  return (measurement) => {
    const { s4, decorrelationTime, sigmaPhi, sigmaPhiError } = requireMeasurement(measurement);
    const second = secondCarrier(measurement);
    knots ??= monotoneKnots(s4Curve);
    peak ??= knots.reduce((best, knot) => (knot.value > best.value ? knot : best));
    largest ??= { s4: peak.value, error: peak.error, U: Number(Math.exp(peak.x).toPrecision(4)) };
    const withPhase = (inversion: Inversion): Inversion => {
      const [weakest] = inversion.solutions;
      if (sigmaPhi === undefined || !weakest) return inversion;
      return Object.assign(inversion, {
        phase: timer.at({ value: weakest.U, error: weakest.error }, { s4, sigmaPhi, sigmaPhiError }),
      });
    };
    if (s4 === 0) {
      const still = { U: 0, error: 0, ...(second && { secondS4: { value: 0, error: 0 } }) };
      return withPhase({ solutions: [still], largest, converged: true });
    }
    const roots = crossings(s4Curve, knots, s4);
    let converged = roots.length > 0 || meetsTolerance(peak, tolerance);
    /** A curve's value at a root, with the root's own error carried through. */
    const read = (curve: LogCurve, root: Bounded, shift = 0): Bounded => {
      const point = curve.at(root.value + shift);
      converged &&= meetsTolerance(point, tolerance);
      const { value, error } = point;
      return { value, error: error + value * Math.abs(curve.logSlope(root.value + shift)) * root.error };
    };
    const solutions = roots.map((root) => {
      converged &&= meetsTolerance(s4Curve.at(root.value), tolerance);
      const U = Math.exp(root.value);
      const solution: { -readonly [Key in keyof Solution]: Solution[Key] } = {
        U,
        error: U * Math.expm1(root.error),
      };
      if (decorrelationTime) solution.fresnelTime = quotient(decorrelationTime, read(lengthCurve, root));
      if (second) solution.secondS4 = read(second.curve, root, second.shift);
      return solution;
    });
    return withPhase({ solutions, largest, converged });
  };
}

function requireMeasurement(measurement: Measurement): Measurement {
  checkMeasurementSpelling(measurement);
  const { s4, decorrelationTime } = measurement ?? {};
  if (requireNumber('s4', s4, { min: 0 }) > 0) requireNumber('s4', s4, { min: MIN_S4, because: 'or 0' });
  if (decorrelationTime !== undefined) requireNumber('decorrelationTime', decorrelationTime, { above: 0 });
  return measurement;
}

function quotient(numerator: number, { value, error }: Bounded): Bounded {
  return { value: numerator / value, error: (numerator * error) / value ** 2 };
}
