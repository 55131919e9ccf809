import { dot } from '@screen/numerics/internal';
import { gram, inverse, multiply } from '../numerics/linear';
import type { SpectrumModel } from './model';
import { within } from './parameters';

/** How far a spectrum lies from a prediction, summed over bands as a function of their ratio. */
export interface Misfit {
  readonly spectrum: Float64Array;
  readonly weights: Float64Array;
  readonly loss: (ratio: number) => number;
  /** The derivative of the loss with respect to ln ratio. */
  readonly residual: (ratio: number) => number;
  /** A search ends once it expects to gain less than this. */
  readonly precision: number;
}

/** The negative Whittle log-likelihood, from that of a perfect match. `weights` count independent bins. */
export function whittleMisfit(spectrum: Float64Array, weights: Float64Array): Misfit {
  const residual = (ratio: number) => ratio - 1;
  return { spectrum, weights, loss: (ratio) => ratio - 1 - Math.log(ratio), residual, precision: 0.01 };
}

/** Least squares in the logarithm, with bands alike. It is biased, but finds its way from afar. */
export function logMisfit(spectrum: Float64Array, weights: Float64Array): Misfit {
  const loss = (ratio: number) => Math.log(ratio) ** 2 / 2;
  return {
    spectrum,
    weights: weights.map((w) => Math.min(w, weights[0])),
    loss,
    residual: Math.log,
    precision: 0.3,
  };
}

export interface Candidate {
  readonly point: readonly number[];
  readonly predicted: Float64Array;
  readonly cost: number;
}

export function evaluate(model: SpectrumModel, misfit: Misfit, point: readonly number[]): Candidate {
  const predicted = model.predict(point);
  return { point, predicted, cost: costOf(misfit, predicted) };
}

export function costOf({ spectrum, weights, loss }: Misfit, predicted: Float64Array): number {
  let cost = 0;
  for (let b = 0; b < predicted.length; b++) cost += weights[b] * loss(spectrum[b] / predicted[b]);
  return Number.isNaN(cost) ? Infinity : cost;
}

/** The longest move along any axis in one step. */
const LONGEST_STEP = 1.5;
const MAX_STEPS = 40;
const MAX_RETRIES = 7;

/**
 * Fisher scoring with Levenberg's damping, within the bounds, on every axis but `pinned`.
 * `settled` is false if it ran out of steps.
 */
export function minimise(
  model: SpectrumModel,
  misfit: Misfit,
  start: readonly number[],
  maxSteps = MAX_STEPS,
  pinned?: number,
): Candidate & { settled: boolean } {
  const { axes } = model.space;
  let best = evaluate(model, misfit, start);
  let damping = 0.1;
  for (let steps = 0; steps < maxSteps; steps++) {
    const { point, predicted, cost } = best;
    const columns = model.sensitivities(point, predicted, pinned);
    const pull = predicted.map((level, b) => misfit.weights[b] * misfit.residual(misfit.spectrum[b] / level));
    const score = columns.map((column) => dot(column, pull));
    const information = gram(columns, misfit.weights);

    // An axis that a step would carry past its bound stops there, and the others are solved again.
    const stepWith = (ridge: number) => {
      const step = axes.map(() => 0);
      for (let free = axes.map((_, i) => i); free.length > 0; ) {
        const system = free.map((i) => free.map((j) => information[i][j] + (i === j ? ridge : 0)));
        const moves = multiply(
          inverse(system),
          free.map((i) => score[i] - dot(information[i], step)),
        );
        const shrink = Math.min(1, LONGEST_STEP / Math.max(...moves.map(Math.abs)));
        const targets = free.map((i, k) => point[i] + shrink * moves[k]);
        const stopped = free.filter((i, k) => within(axes[i], targets[k]) !== targets[k]);
        for (const [k, i] of free.entries()) {
          if (stopped.length === 0 || stopped.includes(i)) step[i] = within(axes[i], targets[k]) - point[i];
        }
        free = stopped.length === 0 ? [] : free.filter((i) => !stopped.includes(i));
      }
      return step;
    };

    for (let retries = 0; best.cost === cost; retries++) {
      const step = stepWith(damping);
      const expected = dot(step, score) - dot(step, multiply(information, step)) / 2;
      if (!(Math.abs(expected) > misfit.precision) || retries === MAX_RETRIES)
        return { ...best, settled: true };
      const trial = evaluate(
        model,
        misfit,
        axes.map((axis, i) => within(axis, point[i] + step[i])),
      );
      if (trial.cost < cost) best = trial;
      const gained = (cost - trial.cost) / Math.abs(expected);
      if (gained > 0.6) damping = Math.max(damping / 5, 0.01);
      // The curvature along the step sets the scale of a damping that shortens it.
      else if (!(gained > 0.2)) damping = Math.max(3 * damping, Math.abs(expected) / dot(step, step));
    }
  }
  return { ...best, settled: false };
}
