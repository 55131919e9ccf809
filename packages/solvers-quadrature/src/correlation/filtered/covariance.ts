// The covariance behind an aperture or a source, from the adaptive table of I:
//
//     R(ξ) = G(ξ) on a line, or the mean of G(ξ·û) over directions û,    G(s) = ∫₀^∞ I F cos(μs) (μ/2)^(dim−1) dμ/π.
//
// `ray` is G, `panel` its integral over one interval, and `scan` the scan spectrum on the same panels. Manual: method-correlation.md.
import type { Estimate, Problem } from '@screen/core';
import { integrate } from '@screen/quadrature';
import type { AveragingFilter } from '@screen/structure/internal';
import type { RouteContext } from '../../route';
import { Axes } from '../axes';
import { roughVariance } from '../far-ends/rough-variance';
import { WeakTail } from '../far-ends/weak-tail';
import type { Covariance } from '../length';
import { SpectrumTable } from '../table';
import { miss, orUnknown } from '../transform';
import { type Fan, FilteredRay } from './ray';

/** Each attempt tightens the one before by as much as that missed. */
const ATTEMPTS = 4;
const MOST_PANELS = 60;

/** What is `read` from the filtered covariance, which at first is `margin` times finer than the tolerance. */
export function filteredTransform(
  { screen, direction = 0, at = [] }: Problem,
  filter: AveragingFilter,
  margin: number,
  read: (R: Covariance) => Estimate[],
  context: RouteContext,
): Estimate[] {
  const { tolerance, budget } = context;
  const axes = new Axes(screen);
  const [below, above] = ([-1, 1] as const).map(
    (side) => new WeakTail(new Axes({ ...screen, form: undefined }), side),
  );
  let variance = screen.form ? roughVariance(axes, filter) : roughVariance(axes, filter, below, above);
  let accuracy = tolerance / margin;
  let longestLag = at.reduce((a, b) => Math.max(a, b), 0);
  let table: SpectrumTable | undefined;
  let best = { estimates: [] as Estimate[], factor: Infinity };
  for (let attempt = 0; attempt < ATTEMPTS; ) {
    const maxError = accuracy * variance;
    // An aperture reaches as far as its diameter beyond the lag, in every direction.
    const goal = { maxError, variance, longestLag: longestLag + filter.aperture, fromS4: false, filter };
    table ??= new SpectrumTable(axes, context, accuracy, goal, Math.sqrt(axes.major));
    const { revision } = table;
    const R = new FilteredCovariance(
      { table, filter, below, above, budget },
      direction - axes.turn,
      maxError,
    );
    const estimates = read(R).map(orUnknown);
    if (revision !== table.revision) continue;
    longestLag = Math.max(longestLag, R.longestLag);
    if (!table.keeps((longestLag + filter.aperture) * Math.sqrt(axes.major))) {
      table = undefined;
      continue;
    }
    const factor = estimates.reduce((most, estimate) => Math.max(most, miss(estimate, tolerance)), 0);
    const progressed = factor < best.factor / 1.5;
    if (factor <= best.factor) best = { estimates, factor };
    const found = R.covariance(0);
    if (factor <= 1 || !(found.value > 0 && found.error < Infinity) || (attempt > 1 && !progressed)) break;
    const needed = Math.min(maxError / 2, found.error / Math.min(2 * factor, 1e3));
    // Finer cells are cheap. What they do not mend lies in the samples.
    if (attempt++ > 0 || found.value < variance / 30) table = undefined;
    [variance, accuracy] = [found.value, needed / found.value];
  }
  return best.estimates;
}

/** Each ray is made when the integral over directions first reaches it. */
class FilteredCovariance implements Covariance {
  longestLag = 0;
  private readonly rays = new Map<number, FilteredRay>();
  private readonly variance: Estimate;

  constructor(
    private readonly fan: Fan,
    private readonly direction: number,
    private readonly maxError: number,
  ) {
    this.variance = this.transform(0);
  }

  covariance(lag: number, share = 0): Estimate {
    const { variance } = this;
    this.longestLag = Math.max(this.longestLag, lag);
    const { value, error } = lag === 0 ? variance : this.transform(lag);
    return { value: value - share * variance.value, error: error + Math.abs(share) * variance.error };
  }

  wavenumberBelowLast(mass: number): number {
    const share = mass / this.variance.value;
    return Math.max(...Array.from(this.rays.values(), (ray) => ray.wavenumberBelowLast(share)));
  }

  private transform(lag: number): Estimate {
    const { axes } = this.fan.table;
    const isRound = axes.span === 0;
    if (axes.screen.dim === 1 || (isRound && lag === 0)) return this.ray(0).transform(lag);
    const [along, across] = isRound
      ? [lag, 0]
      : [lag * Math.cos(this.direction), lag * Math.sin(this.direction)];
    let rayError = 0;
    const pair = (angle: number) => {
      const ray = this.ray(isRound ? 0 : angle);
      const [x, y] = [along * Math.cos(angle), across * Math.sin(angle)];
      const first = ray.transform(Math.abs(x + y));
      const second = Math.abs(x * y) > 1e-15 * lag * lag ? ray.transform(Math.abs(x - y)) : first;
      rayError = Math.max(rayError, (first.error + second.error) / (2 * this.errorShare(angle)));
      return (first.value + second.value) / Math.PI;
    };
    // The ridge of I along the minor axis is this narrow.
    const edges = [0];
    for (let edge = Math.exp(-axes.span / 2); edge < 1; edge *= 4) edges.push(edge);
    const options = { tolerance: 0, absolute: this.maxError / 4, maxPanels: MOST_PANELS };
    const { re, error } = integrate(pair, [...edges, Math.PI / 2], options);
    return { value: re, error: error + rayError };
  }

  private ray(angle: number): FilteredRay {
    const ray =
      this.rays.get(angle) ?? new FilteredRay(this.fan, angle, this.maxError * this.errorShare(angle));
    this.rays.set(angle, ray);
    return ray;
  }

  /** Its mean over directions is 1. It is greatest on the ridge, where the variance is. */
  private errorShare(angle: number): number {
    const { axes } = this.fan.table;
    return (1 + Math.sqrt(axes.minor * axes.major) / axes.length(angle) ** 2) / 2;
  }
}
