import {
  DEFAULT_TOLERANCE,
  InputError,
  meetsTolerance,
  requireNumber,
  type ScalarQuantity,
} from '@screen/core';
import { carrierFrequency, type Measure, type Medium, scaleFrequency } from '@screen/link';
import { type PowerLawOptions, powerLaw, type Screen, withStrength } from '@screen/structure';
import type { Solve } from '../solve';
import { crossings, type Knot, monotoneKnots, slope } from './roots';
import { type Bounded, StrengthCurve } from './strength-curve';

/** A screen from any model, whose U is ignored, or the options of a power law without U. */
export type ShapeLike = Screen | Omit<PowerLawOptions, 'U'>;

/** What was measured on one link. */
export interface Measurement {
  s4: number;
  /** The lag, in seconds, at which the intensity autocorrelation falls to 1/2. */
  decorrelationTime?: number;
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
}

/** Finds the screens of one shape that give a measured S4. Calls share one tabulated S4(U). */
export type Inverter = (measurement: Measurement) => Inversion;

const MIN_S4 = 1e-12;
/** How many pairs of frequencies keep their tables. */
const MAX_FREQUENCY_PAIRS = 256;

export function createInverter(shape: ShapeLike, solve: Solve, options: InvertOptions = {}): Inverter {
  const { direction, medium } = options;
  const screen = shape && 'shape' in shape ? shape : powerLaw({ ...shape, U: 1 });
  const tolerance = requireNumber('tolerance', options.tolerance ?? DEFAULT_TOLERANCE, {
    min: 1e-12,
    max: 0.1,
  });
  const curveOf = (quantity: ScalarQuantity, screenAt: (U: number) => Screen) =>
    new StrengthCurve(
      (U) => solve({ quantity, screen: screenAt(U), direction }, { tolerance: tolerance / 4 })[0],
      tolerance,
    );
  const s4Curve = curveOf('s4', (U) => withStrength(screen, U));
  const lengthCurve = curveOf('correlation-length', (U) => withStrength(screen, U));
  const secondCurves = new Map<number, StrengthCurve>();
  let knots: Knot[] | undefined;

  /** S4 at the second frequency, against U at the first. */
  const secondCurve = ({ frequency, secondFrequency }: Measurement) => {
    if (secondFrequency === undefined) return undefined;
    if (frequency === undefined)
      throw new InputError('secondFrequency needs the frequency of the measurement', 'frequency');
    if ('shape' in shape) throw new InputError('secondFrequency needs a power law', 'secondFrequency');
    const ratio = carrierFrequency(secondFrequency, 'secondFrequency') / carrierFrequency(frequency);
    if (!secondCurves.has(ratio)) {
      const unit = powerLaw(scaleFrequency({ ...shape, U: 1 }, frequency, secondFrequency, medium));
      if (secondCurves.size === MAX_FREQUENCY_PAIRS) secondCurves.clear();
      secondCurves.set(
        ratio,
        curveOf('s4', (U) => withStrength(unit, unit.U * U)),
      );
    }
    return secondCurves.get(ratio);
  };

  return (measurement) => {
    const { s4, decorrelationTime } = requireMeasurement(measurement);
    const second = secondCurve(measurement);
    knots ??= monotoneKnots(s4Curve);
    const peak = knots.reduce((best, knot) => (knot.value > best.value ? knot : best));
    const largest = { s4: peak.value, error: peak.error, U: Number(Math.exp(peak.x).toPrecision(4)) };
    if (s4 === 0) {
      const still = { U: 0, error: 0, ...(second && { secondS4: { value: 0, error: 0 } }) };
      return { solutions: [still], largest, converged: true };
    }
    const roots = crossings(s4Curve, knots, s4);
    const solutions = roots.map((root) => {
      const U = Math.exp(root.value);
      return {
        U,
        error: U * Math.expm1(root.error),
        ...(decorrelationTime && { fresnelTime: quotient(decorrelationTime, atRoot(lengthCurve, root)) }),
        ...(second && { secondS4: atRoot(second, root) }),
      };
    });
    const curves = [s4Curve, decorrelationTime && lengthCurve, second].filter((curve) => !!curve);
    const read =
      roots.length > 0 ? roots.flatMap((root) => curves.map((curve) => curve.at(root.value))) : [peak];
    return { solutions, largest, converged: read.every((point) => meetsTolerance(point, tolerance)) };
  };
}

function requireMeasurement(measurement: Measurement): Measurement {
  const { s4, decorrelationTime } = measurement ?? {};
  if (requireNumber('s4', s4, { min: 0 }) > 0) requireNumber('s4', s4, { min: MIN_S4, because: 'or 0' });
  if (decorrelationTime !== undefined) requireNumber('decorrelationTime', decorrelationTime, { above: 0 });
  return measurement;
}

/** A curve's value at a root, with the root's own error carried through. */
function atRoot(curve: StrengthCurve, root: Bounded): Bounded {
  const { value, error } = curve.at(root.value);
  return { value, error: error + Math.abs(slope(curve, root.value)) * root.error };
}

function quotient(numerator: number, { value, error }: Bounded): Bounded {
  return { value: numerator / value, error: (numerator * error) / value ** 2 };
}
