import type { ScalarQuantity } from '@screen/core';
import { inferIrregularities, type PathOptions } from '@screen/link';
import type { BoundSolve } from '../solve';
import type { SpectrumModel } from './model';
import { type Axis, isSlope, screenOptions, type Values, within } from './parameters';
import type { FittedModel, FittedParameter, Interval } from './result';
import type { Uncertainty } from './uncertainty';

/** A wider interval than this, in a slope or in a logarithm, tells a reader little. */
const WIDEST = { slope: 1.5, logarithm: Math.LN10 };
/** An interval's ends stay within this many e-folds of its value, so that they are finite. */
const MAX_LOG_WIDTH = 50;

/** A model at its best point. */
export interface Fitted {
  readonly model: SpectrumModel;
  readonly point: readonly number[];
  readonly uncertainty: Uncertainty;
}

export function parameterIntervals({ model, point, uncertainty }: Fitted): FittedModel['parameters'] {
  const { names, axes } = model.space;
  const values = model.space.values(point);
  const entries = names.map((name): [string, FittedParameter] => {
    const value = values[name] as number;
    const i = axes.findIndex((axis) => axis.name === name);
    if (i < 0) return [name, { value, low: value, high: value, status: 'fixed' }];
    const half = uncertainty.halfWidth(axes.map((_, j) => Number(i === j)));
    const [low, high] = [-half, half].map((shift) => axes[i].toValue(within(axes[i], point[i] + shift)));
    return [name, { value, low, high, status: statusOf(axes[i], point[i], half) }];
  });
  return Object.fromEntries(entries) as FittedModel['parameters'];
}

function statusOf({ name, min, max }: Axis, coordinate: number, half: number): FittedParameter['status'] {
  if (name === 'noiseFloor' && coordinate <= half) return 'unidentified';
  if (name !== 'noiseFloor' && 2 * half > (isSlope(name) ? WIDEST.slope : WIDEST.logarithm))
    return 'unidentified';
  return Math.min(coordinate - min, max - coordinate) < 1e-9 ? 'at-bound' : 'fitted';
}

/** S4 and the decorrelation time of the fitted screen, and whether the solvers converged on them. */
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

/** A positive function of the parameters, with its interval by the delta method in the logarithm. */
function derived({ model, point, uncertainty }: Fitted, quantity: (values: Values) => number): Interval {
  const value = quantity(model.space.values(point));
  const gradient = point.map((_, i) => {
    const { moved, step } = model.neighbour(point, i);
    return Math.log(quantity(model.space.values(moved)) / value) / step;
  });
  const factor = Math.exp(Math.min(uncertainty.halfWidth(gradient), MAX_LOG_WIDTH));
  return { value, low: value / factor, high: value * factor };
}
