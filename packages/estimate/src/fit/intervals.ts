import type { ScalarQuantity } from '@screen/core';
import { inferIrregularities, type PathOptions } from '@screen/link';
import { dot } from '../numerics/linear';
import type { BoundSolve } from '../solve';
import type { SpectrumModel } from './model';
import { type Axis, isSlope, screenOptions, type Values, within } from './parameters';
import type { FittedModel, FittedParameter, Interval } from './result';
import type { Uncertainty } from './uncertainty';
import type { Valley } from './valley';

/** A wider interval than this, in a slope or in a logarithm, tells a reader little. */
const WIDEST = { slope: 1.5, logarithm: Math.LN10 };
/** An interval's ends stay within this many e-folds of its value, so that they are finite. */
const MAX_LOG_WIDTH = 50;

/** A model at its best point. */
export interface Fitted {
  readonly model: SpectrumModel;
  readonly point: readonly number[];
  readonly uncertainty: Uncertainty;
  readonly valley: Valley | undefined;
  /** Other maxima of the likelihood that the record does not rule out. */
  readonly alternatives: readonly (readonly number[])[];
}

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
export function screenStatistics(fitted: Fitted, solve: BoundSolve) {
  let worst = 0;
  const solved = (quantity: ScalarQuantity) => {
    const known = new Map<string, number>();
    return (values: Values) => {
      const key = JSON.stringify(screenOptions(values));
      if (!known.has(key)) {
        const [{ value, error }] = solve({ quantity, screen: fitted.model.screen(values) });
        worst = Math.max(worst, error / value);
        known.set(key, value);
      }
      return known.get(key) as number;
    };
  };
  const length = solved('correlation-length');
  const s4 = derived(fitted, solved('s4'));
  const decorrelationTime = derived(fitted, (values) => values.fresnelTime * length(values));
  return { s4, decorrelationTime, solverError: worst };
}

export function linkIntervals(fitted: Fitted, link: PathOptions) {
  const infer = (values: Values) => inferIrregularities(link, screenOptions(values), values.fresnelTime);
  return {
    ckl: derived(fitted, (values) => infer(values).ckl),
    effectiveVelocity: derived(fitted, (values) => infer(values).effectiveVelocity as number),
  };
}

/** A positive function of the parameters, with its interval found in the logarithm. */
function derived(fitted: Fitted, quantity: (values: Values) => number): Interval {
  const { model, point } = fitted;
  const value = quantity(model.space.values(point));
  const logRatio = (other: readonly number[]) => Math.log(quantity(model.space.values(other)) / value);
  const gradient = point.map((_, i) => {
    const { moved, step } = model.neighbour(point, i);
    return logRatio(moved) / step;
  });
  const { down, up } = reach(fitted, logRatio, gradient);
  const factor = (width: number) => Math.exp(Math.min(width, MAX_LOG_WIDTH));
  return { value, low: value / factor(down), high: value * factor(up) };
}
