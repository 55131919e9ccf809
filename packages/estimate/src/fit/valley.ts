import type { SpectrumModel } from './model';
import { type Candidate, type Misfit, minimise } from './optimise';
import { within } from './parameters';
import type { Optimum } from './search';
import type { Uncertainty } from './uncertainty';

/**
 * The line along which U trades against the other parameters, out to the ends of U's 95 % interval.
 * In strong scatter the likelihood is steep on the weak side of it and may be flat on the other.
 */
export interface Valley {
  /** The axis of U. */
  readonly axis: number;
  /** How the best value on each axis moves with ln U, at the optimum. */
  readonly direction: readonly number[];
  readonly ends: readonly (readonly number[])[];
}

/** Over a shorter stretch of ln U the likelihood is as good as quadratic. */
const NARROW = 0.15;
const MAX_PROBES = 7;
const STEPS_PER_PROBE = 2;
/** On each side, for a plane. An end that needs more is that of a parameter which the record leaves open. */
const MAX_ANCHORS = 3;

/** By profile likelihood, scaled to agree with the sandwich interval where the likelihood is quadratic. */
export function traceValley(
  model: SpectrumModel,
  misfit: Misfit,
  best: Candidate,
  uncertainty: Uncertainty,
): Valley | undefined {
  const { axes } = model.space;
  const axis = axes.findIndex(({ name }) => name === 'U');
  if (axis < 0) return undefined;
  const { half, rise: limit } = uncertainty.onAxis(axis);
  if (half < NARROW) return undefined;
  const covariances = uncertainty.textbook[axis];
  const direction = covariances.map((covariance) => covariance / covariances[axis]);
  const coarse = { ...misfit, precision: limit / 20 };

  const end = (side: number) => {
    // `rise` grows in proportion to the distance where the likelihood is quadratic, and is 1 at the end.
    let inner = { point: best.point, rise: 0 };
    let slopes = direction;
    let local = model;
    let anchors = 0;
    let stride = Math.min(half, 1);
    for (let probes = 0; probes < MAX_PROBES; probes++) {
      const shift = within(axes[axis], inner.point[axis] + side * stride) - inner.point[axis];
      if (Math.abs(shift) < 1e-9) break;
      const start = inner.point.map((x, i) => within(axes[i], x + shift * slopes[i]));
      if (!local.trusts(start) && anchors++ < MAX_ANCHORS) local = local.at(start);
      const { point, cost } = minimise(local, coarse, start, STEPS_PER_PROBE, axis);
      const rise = Math.sqrt(Math.max(0, cost - best.cost) / limit);
      const share = (1 - inner.rise) / (rise - inner.rise);
      slopes = point.map((x, i) => (x - inner.point[i]) / shift);
      if (rise > 1.5) stride *= Math.max(share, 0.4);
      else if (rise > 0.85 && share > 0 && share < 1.5)
        return inner.point.map((x, i) => within(axes[i], x + share * shift * slopes[i]));
      else {
        stride *= share > 1 ? Math.min(1.3 * (share - 1), 2.5) : 2.5;
        stride = Math.max(stride, Math.abs(point[axis] - best.point[axis]) / 3);
        inner = { point, rise };
      }
    }
    // No end was found, so the next stride is taken on trust.
    const shift = within(axes[axis], inner.point[axis] + side * stride) - inner.point[axis];
    return inner.point.map((x, i) => within(axes[i], x + shift * slopes[i]));
  };
  return { axis, direction, ends: [end(-1), end(1)] };
}

/** The rival maxima that lie outside the interval on some axis, and yet are likely enough to belong in it. */
export function alternativesTo({ point, cost, rivals }: Optimum, uncertainty: Uncertainty) {
  const belongs = (rival: Candidate) =>
    point.some((x, axis) => {
      const { half, rise } = uncertainty.onAxis(axis);
      return Math.abs(rival.point[axis] - x) > half && rival.cost - cost < rise;
    });
  return rivals.filter(belongs).map((rival) => rival.point);
}
