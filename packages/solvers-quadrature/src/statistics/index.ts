import type { Estimate, Problem } from '@screen/core';
import type { Route, RouteContext } from '../route';
import { spectrumMethod } from '../spectrum';
import { Axes } from './axes';
import { halfWidth } from './correlation-length';
import { type Line, Profile } from './profile';
import { withRipple } from './sample';
import { scanAcross } from './scan';
import { SpectrumTable } from './table';
import { WeakTail } from './weak-tail';

/** Each attempt tightens the one before by as much as that missed. */
const ATTEMPTS = 4;
/** The samples of I are this much finer than what is made of them. */
const SAMPLE_MARGIN = 4;
const FINEST_TOLERANCE = 1e-13;

function tabulate(axes: Axes, context: RouteContext, accuracy: number): SpectrumTable {
  return new SpectrumTable(axes, {
    ...context,
    tolerance: Math.max(accuracy / SAMPLE_MARGIN, FINEST_TOLERANCE),
  });
}

/** Beside those of the transforms, about so many samples of I. */
function tableCost({ screen, at }: Problem): number | undefined {
  const cost = spectrumMethod(screen)?.cost;
  return cost === undefined ? undefined : (cost * (screen.form ? 4000 : 400)) / (at?.length ?? 1) + 100;
}

/** By what factor the worst estimate misses the tolerance. */
function miss(estimates: readonly Estimate[], tolerance: number): number {
  return estimates.reduce(
    (worst, { value, error, scale }) =>
      error > 0 ? Math.max(worst, error / (tolerance * (scale ?? Math.abs(value)))) : worst,
    0,
  );
}

const scanSpectrumRoute: Route = {
  cost: (problem) => (problem.quantity === 'scan-spectrum' ? tableCost(problem) : undefined),
  solve({ screen, at = [], direction = 0 }, context) {
    const { tolerance, budget } = context;
    const axes = new Axes(screen);
    const table = tabulate(axes, context, tolerance);
    const above = new WeakTail(axes, 1);
    return at.map((k) => {
      const before = budget.spent;
      budget.spend(1);
      let sample = scanAcross(table, above, direction - axes.turn, k, Infinity, 0.1);
      for (let attempt = 0, share = 1; attempt < ATTEMPTS; attempt++, share /= 4) {
        const size = Math.max(Math.abs(sample.smooth), sample.error < Infinity ? sample.error : 0);
        sample = scanAcross(table, above, direction - axes.turn, k, share * tolerance * size);
        if (sample.error <= tolerance * withRipple(sample, k)) break;
      }
      // A spectrum is not negative: a sum that is lies within its error of 0.
      const value = withRipple(sample, k);
      return {
        value: Math.max(value, 0),
        error: Math.max(sample.error, -value),
        evaluations: budget.spent - before,
      };
    });
  },
};

function lineAlong(table: SpectrumTable, direction: number, below: WeakTail, above: WeakTail): Line {
  const { axes } = table;
  const { dim, shape } = axes.screen;
  return {
    spectrum:
      dim === 1
        ? (k, allowance) => table.at(k, 0, allowance)
        : (k, allowance) => scanAcross(table, above, direction, k, allowance),
    reach: axes.leastWavenumber(direction),
    breaks: shape.breaks,
    below,
    above,
    // A scan spectrum levels off towards k = 0, unless the largest scales outweigh the rest.
    lowDecay: dim === 1 ? below.decay : Math.min(1, below.decay),
  };
}

/** A quantity that is read off the covariance, which at first is `margin` times finer than the tolerance. */
function covarianceRoute(
  quantity: Problem['quantity'],
  margin: number,
  read: (profile: Profile, lags: readonly number[]) => Estimate[],
): Route {
  return {
    cost: (problem) => (problem.quantity === quantity ? tableCost(problem) : undefined),
    solve({ screen, at = [], direction = 0 }, context) {
      const { tolerance, budget } = context;
      const before = budget.spent;
      const axes = new Axes(screen);
      const [below, above] = [new WeakTail(axes, -1), new WeakTail(axes, 1)];
      const fresnel = Math.sqrt(axes.minor);
      let table = tabulate(axes, context, tolerance / margin);
      let allowance = (tolerance / margin) * Math.min(1, (below.mass(fresnel) + above.mass(fresnel)) / 2);
      let best: { estimates: Estimate[]; factor: number } | undefined;
      for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
        const profile = new Profile(lineAlong(table, direction - axes.turn, below, above), allowance);
        const estimates = read(profile, at);
        const factor = miss(estimates, tolerance);
        const stalled = best && !(factor < best.factor / 1.5);
        if (!best || factor < best.factor) best = { estimates, factor };
        if (factor <= 1 || factor === Infinity || stalled) break;
        const { value, error } = profile.covariance(0);
        const needed = error / factor / 2;
        allowance = Math.min(allowance / 2, needed);
        if (needed / value < table.context.tolerance) table = tabulate(axes, context, needed / value);
      }
      const evaluations = Math.ceil((budget.spent - before) / (at.length || 1));
      return (best?.estimates ?? []).map((estimate) => ({ ...estimate, evaluations }));
    },
  };
}

export const statisticsRoutes: Route[] = [
  scanSpectrumRoute,
  covarianceRoute('covariance', 1, (profile, lags) => {
    const scale = profile.covariance(0).value;
    return lags.map((lag) => ({ ...profile.covariance(lag), scale }));
  }),
  covarianceRoute('correlation', 2, (profile, lags) => {
    const variance = profile.covariance(0);
    return lags.map((lag) => {
      if (lag === 0) return { value: 1, error: 0 };
      const { value, error } = profile.covariance(lag);
      const ratio = value / variance.value;
      return { value: ratio, error: (error + Math.abs(ratio) * variance.error) / variance.value, scale: 1 };
    });
  }),
  covarianceRoute('correlation-length', 3, (profile) => [halfWidth(profile)]),
];
