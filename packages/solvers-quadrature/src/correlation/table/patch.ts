import { chebyshevFit, chebyshevRule, chebyshevU } from '@screen/numerics/internal';
import type { Sample } from '../sample';

/** A sample at ln μ = `x`, in a direction where ln(|q|/|μ|) = `stretch`. */
export interface Node extends Sample {
  readonly x: number;
  readonly stretch: number;
}

export const MAX_ORDER = 63;
/** Of a power law in q. The second order of the steepest P is less steep. */
const STEEPEST = 16;
const radialBasis = new Float64Array(MAX_ORDER);
const angularBasis = new Float64Array(MAX_ORDER);

/**
 * A tensor series in Chebyshev's Uₙ through nodes that are listed ray by ray. The nodes avoid the edges, where I may
 * be discontinuous. The best power law in μ and q is divided out first, so that one patch can span many decades of a
 * tail. Its errors are relative to that law, and their factors are empirical: `npm run validate` would show them wrong.
 */
export class Patch {
  readonly radialError: number;
  readonly angularError: number;
  /** The error of the samples themselves. */
  readonly noise: number;
  /** Whether the large samples spoil the small by straying from any power law, or the small the large by their noise. */
  readonly uneven: boolean;
  /** Whether the samples differ more in size from ray to ray than along the rays. */
  readonly steepAcross: boolean;
  /** Whether its radial coefficients have stopped falling, as those of an unresolved oscillation do. */
  readonly level: boolean;
  readonly trend: (x: number, stretch: number) => number;
  private readonly series: Float64Array[];

  constructor(
    nodes: readonly Node[],
    readonly radialOrder: number,
    readonly angularOrder: number,
  ) {
    const sizes = magnitudes(nodes);
    this.trend = fitPowerLaw(nodes, sizes);
    const trends = nodes.map(({ x, stretch }) => this.trend(x, stretch));
    const oscillates = nodes.some(({ re, im }) => re !== 0 || im !== 0);
    this.series = (oscillates ? (['smooth', 're', 'im'] as const) : (['smooth'] as const)).map((part) => {
      const values = Float64Array.from(nodes, (node, i) => node[part] / trends[i]);
      return chebyshevFit(
        chebyshevRule(2, angularOrder),
        chebyshevFit(chebyshevRule(2, radialOrder), values),
      );
    });
    this.noise = trimmedMean(nodes.map(({ error }, i) => error / trends[i]));
    const drowned = this.noise * Math.max(...trends) > 100 * Math.max(...nodes.map(({ error }) => error));
    this.uneven = drowned || mean(sizes.map((size, i) => size / trends[i])) > 10;
    const spread = (first: number, step: number, count: number) => {
      const line = Array.from({ length: count }, (_, i) => sizes[first + i * step]);
      return Math.max(...line) / Math.min(...line);
    };
    const middleRay = (radialOrder * (angularOrder - 1)) / 2;
    this.steepAcross =
      spread((radialOrder - 1) / 2, radialOrder, angularOrder) > spread(middleRay, 1, radialOrder);
    const last = this.tailSize((at) => at % radialOrder >= radialOrder - 3);
    const upperHalf = this.tailSize((at) => at % radialOrder >= (radialOrder - 1) / 2);
    // An unresolved oscillation spreads evenly over the coefficients, and then the last three are only a part of it.
    const flatness = last && Math.min(1, (last * Math.sqrt((radialOrder + 1) / 6)) / upperHalf);
    this.radialError = last + 6 * upperHalf * flatness ** 2;
    this.level = flatness > 0.4;
    const [lastPair, lastFour] = [2, 4].map((rows) =>
      this.tailSize((at) => at >= radialOrder * (angularOrder - rows)),
    );
    // Nothing oscillates from ray to ray, so a fall that has been seen may be trusted to go on.
    const fall = angularOrder > 3 ? Math.min(1, (2 * lastPair) / lastFour) : 1;
    this.angularError = angularOrder === 1 || lastPair === 0 ? 0 : lastPair * fall;
  }

  /** At `radial` and `angular` in [−1, 1], where the power law has the value `trend`; plus `known`. */
  at(radial: number, angular: number, trend: number, known = 0): Sample {
    const { series, radialOrder, angularOrder } = this;
    chebyshevU(radial, radialOrder, radialBasis);
    chebyshevU(angular, angularOrder, angularBasis);
    const oscillates = series.length > 1;
    const omitted =
      this.radialError * envelope(radial, radialOrder) + this.angularError * envelope(angular, angularOrder);
    return {
      smooth: known + trend * tensorSum(series[0], radialOrder),
      re: oscillates ? trend * tensorSum(series[1], radialOrder) : 0,
      im: oscillates ? trend * tensorSum(series[2], radialOrder) : 0,
      error: trend * (this.noise + omitted),
    };
  }

  private tailSize(inTail: (at: number) => boolean): number {
    let sum = 0;
    for (const series of this.series) {
      for (let at = 0; at < series.length; at++) if (inTail(at)) sum += series[at] ** 2;
    }
    return Math.sqrt(sum);
  }
}

/** The series, whose rows have this `length`, at the point at which the bases were last written. */
function tensorSum(coefficients: Float64Array, length: number): number {
  let sum = 0;
  for (let row = 0, at = 0; at < coefficients.length; row++) {
    let inner = 0;
    for (let k = 0; k < length; k++) inner += coefficients[at++] * radialBasis[k];
    sum += inner * angularBasis[row];
  }
  return sum;
}

/** A bound on |Uₙ(x)|. */
function envelope(x: number, order: number): number {
  return 1 / Math.sqrt(Math.max(1 - x * x, 1 / (order * order)));
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** A few poor samples need not count: whatever is wrong with them shows in the last coefficients. */
function trimmedMean(errors: readonly number[]): number {
  const cap = errors.toSorted((a, b) => b - a)[Math.floor(errors.length / 7)];
  return mean(errors.map((error) => Math.min(error, cap)));
}

/** Positive, and within a range whose power law cannot overflow. */
function magnitudes(nodes: readonly Node[]): number[] {
  const sizes = nodes.map(({ smooth, error }) => Math.abs(smooth) + (error < Infinity ? error : 0));
  const floor = Math.max(1e-60 * Math.max(...sizes), 1e-250);
  return sizes.map((size) => Math.max(size, floor));
}

/** Least squares in the logarithms. */
function fitPowerLaw(nodes: readonly Node[], sizes: readonly number[]): Patch['trend'] {
  const columns = [nodes.map(({ x }) => x), nodes.map(({ stretch }) => stretch), sizes.map(Math.log)];
  const centre = columns.map(mean);
  const moment = (a: number, b: number) =>
    mean(columns[a].map((value, i) => (value - centre[a]) * (columns[b][i] - centre[b])));
  // The ridge settles a slope that the nodes do not span.
  const [xx, xs, ss] = [moment(0, 0) + 1e-12, moment(0, 1), moment(1, 1) + 1e-12];
  const [xy, sy] = [moment(0, 2), moment(1, 2)];
  // Near the major axis q/μ hardly varies, and a slope fitted to it would explode outside the nodes.
  const fitted = (sy * xx - xy * xs) / (xx * ss - xs * xs);
  const perStretch = Math.max(-STEEPEST, Math.min(STEEPEST, fitted));
  const perX = (xy - perStretch * xs) / xx;
  const [x0, stretch0, level] = centre;
  return (x, stretch) => Math.exp(level + perX * (x - x0) + perStretch * (stretch - stretch0));
}
