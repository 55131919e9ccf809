import { DEFAULT_LEVEL, type Problem } from '@screen/core';
import type { InverseLink } from '@screen/link/internal';
import { dot } from '@screen/numerics/internal';
import { type CurveStatistics, curveStatistics } from './curve-statistics';
import type { SpectrumModel } from './model';
import { type Axis, isSlope, screenOptions, type Values, within } from './parameters';
import type { FittedModel, FittedParameter, Interval, LinkIntervals } from './result';
import type { SpectrumCurve } from './spectrum-curve';
import type { Uncertainty } from './uncertainty';
import type { Valley } from './valley';

/** A wider interval than this, in a slope or in a logarithm, tells a reader little. */
const WIDEST = { slope: 1.5, logarithm: Math.LN10 };
/** An interval's ends stay within this many e-folds of its value, so that they are finite. */
const MAX_LOG_WIDTH = 50;
/** A curve misses a statistic by more only if much of the variance lies beyond its nodes, as for p near 1. */
const CURVE_AGREEMENT = 0.03;

/** A model at its best point. */
export interface Fitted {
  readonly model: SpectrumModel;
  readonly point: readonly number[];
  readonly uncertainty: Uncertainty;
  readonly valley: Valley | undefined;
  /** Other maxima of the likelihood that the record does not rule out. */
  readonly alternatives: readonly (readonly number[])[];
}

type Quantity = (values: Values) => number;
type Reach = { readonly down: number; readonly up: number };

/** How far a quantity's interval extends each way: its change along the valley or to an alternative, and across, in quadrature. */
function reach(fitted: Fitted, at: (point: readonly number[]) => number, gradient: number[]): Reach {
  const { point, uncertainty, valley, alternatives } = fitted;
  const across = uncertainty.halfWidth(
    valley ? gradient.with(valley.axis, gradient[valley.axis] - dot(gradient, valley.direction)) : gradient,
  );
  const changes = [...(valley?.ends ?? []), ...alternatives].map((other) => at(other) - at(point));
  return {
    down: Math.hypot(Math.min(0, ...changes), across),
    up: Math.hypot(Math.max(0, ...changes), across),
  };
}

export function parameterIntervals(fitted: Fitted): FittedModel['parameters'] {
  const { model, point } = fitted;
  const { names, axes } = model.space;
  const values = model.space.values(point);
  const entries = names.map((name): [string, FittedParameter] => {
    const value = values[name] as number;
    const i = axes.findIndex((axis) => axis.name === name);
    if (i < 0) return [name, { value, low: value, high: value, status: 'fixed' }];
    const { down, up } = reach(
      fitted,
      (other) => other[i],
      axes.map((_, j) => Number(i === j)),
    );
    const [low, high] = [-down, up].map((shift) => axes[i].toValue(within(axes[i], point[i] + shift)));
    return [name, { value, low, high, status: statusOf(axes[i], point[i], { down, up }) }];
  });
  return Object.fromEntries(entries) as FittedModel['parameters'];
}

function statusOf(
  { name, min, max }: Axis,
  coordinate: number,
  { down, up }: Reach,
): FittedParameter['status'] {
  const widest = isSlope(name) ? WIDEST.slope : WIDEST.logarithm;
  if (name === 'noiseFloor' ? coordinate <= down : down + up > widest) return 'unidentified';
  return Math.min(coordinate - min, max - coordinate) < 1e-9 ? 'at-bound' : 'fitted';
}

/** S4 and the decorrelation time of the fitted screen, and the solvers' worst relative error on them. */
export function screenStatistics(fitted: Fitted, level: number) {
  const { model, point } = fitted;
  const { geometry, expected } = model.setting;
  const best = model.space.values(point);
  let solverError = 0;
  const solved = (values: Values, problem: Omit<Problem, 'screen'>) => {
    const [{ value, error }] = model.setting.solveFor(values, problem);
    solverError = Math.max(solverError, error / value);
    return value;
  };
  const known = new Map<SpectrumCurve, CurveStatistics>();
  const read = (values: Values) => {
    const curve = model.curve(values);
    if (!known.has(curve))
      known.set(curve, curveStatistics(curve, expected.wavenumbers(model.curveTime(values))));
    return known.get(curve) as CurveStatistics;
  };
  // The value is solved. How it changes is read from the curves that the fit has, if they reproduce it.
  const interval = (exact: Quantity, rough: Quantity) => {
    const value = exact(best);
    return derived(fitted, Math.abs(rough(best) / value - 1) < CURVE_AGREEMENT ? rough : exact, value);
  };
  const s4 = interval(
    (values) => solved(values, { quantity: 's4' }),
    (values) => read(values).s4,
  );
  const length = { quantity: 'correlation-length', direction: geometry.direction, level } as const;
  const decorrelationTime = interval(
    (values) => geometry.foreshortening * values.fresnelTime * solved(values, length),
    (values) => model.curveTime(values) * read(values).length(level),
  );
  const halfTime =
    level === DEFAULT_LEVEL
      ? decorrelationTime.value
      : model.curveTime(best) * read(best).length(DEFAULT_LEVEL);
  return { s4, decorrelationTime, halfTime, solverError };
}

export function linkIntervals(fitted: Fitted, link: InverseLink): LinkIntervals {
  const scales = (values: Values) => link.scales(screenOptions(values), values.fresnelTime);
  const present = scales(fitted.model.space.values(fitted.point));
  const names = (['effectiveVelocity', 'breakScale', 'outerScale'] as const).filter((name) => present[name]);
  return Object.fromEntries([
    [
      link.medium === 'plasma' ? 'ckl' : 'cn2l',
      derived(fitted, (values) => link.strength(screenOptions(values))),
    ],
    ...names.map((name) => [name, derived(fitted, (values) => scales(values)[name] as number)]),
  ]);
}

/** A positive function of the parameters, with its interval found in the logarithm. `exact` replaces its value. */
function derived(fitted: Fitted, quantity: Quantity, exact?: number): Interval {
  const { model, point } = fitted;
  const central = quantity(model.space.values(point));
  const value = exact ?? central;
  const logRatio = (other: readonly number[]) => Math.log(quantity(model.space.values(other)) / central);
  const gradient = point.map((_, i) => {
    const { moved, step } = model.neighbour(point, i);
    return logRatio(moved) / step;
  });
  const { down, up } = reach(fitted, logRatio, gradient);
  const factor = (width: number) => Math.exp(Math.min(width, MAX_LOG_WIDTH));
  return { value, low: value / factor(down), high: value * factor(up) };
}
