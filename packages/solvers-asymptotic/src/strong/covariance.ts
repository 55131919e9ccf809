import type { SolveContext } from '@screen/core';
import { heading } from '../axes';
import type { Profile } from '../limit';
import type { RoughScreen } from '../rough-screen';
import { coherenceSum, RANGE } from './coherence-sum';
import { focusedCovariance } from './focused-covariance';
import { departure, diffractiveExponent } from './small-lag';
import { focuses, highFrequencyLimit, limitingVariance } from './variance';

/** Empirical: the multiple of the rough sum that covers the distance to the exact covariance. */
const SHAPE_MARGIN = 1.5;

export function strongCovariance(rough: RoughScreen, direction: number, context: SolveContext): Profile {
  const variance = limitingVariance(rough);
  let atLag: Profile | undefined;
  let shared = 0;
  return (lag) => {
    if (lag === 0) return variance;
    if (!atLag) {
      shared = variance.error / 2 + shapeError(rough);
      const accuracy = Math.min(1e-5, Math.max(context.tolerance / 30, shared / (100 * variance.value)));
      atLag = focuses(rough)
        ? focusedCovariance(rough, direction, accuracy, context.budget)
        : diffractiveCovariance(rough, direction);
    }
    const { value, error } = atLag(lag);
    return { value, error: Math.min(error + shared, Math.abs(value) + variance.value + variance.error) };
  };
}

/** R → exp(−D(ξ)), the squared coherence of the field. */
function diffractiveCovariance(rough: RoughScreen, direction: number): Profile {
  const exponent = diffractiveExponent(rough);
  const { lagScale } = heading(rough.axes, direction);
  return (lag) => {
    const short = lag * lagScale;
    return { value: Math.exp(-exponent(short, 1 / (rough.axes.least * short))), error: 1e-9 };
  };
}

/** S4 feels only the slopes of γ. The covariance feels its size too. */
function shapeError(rough: RoughScreen): number {
  const relative = (short: number, long: number, gamma: number) =>
    Math.min(1, departure(rough, short, long) / gamma);
  const { edge } = coherenceSum(rough, ({ short, long, quartic, quadratic, flat }) =>
    relative(short, long, quartic + quadratic + flat),
  );
  const corner = rough.gamma(-RANGE, RANGE);
  const offGrid = corner > 0 ? Math.min(1, 10 * corner) * relative(-RANGE, RANGE, corner) : 0;
  return SHAPE_MARGIN * (edge + offGrid * highFrequencyLimit(rough));
}
