import { InputError } from '../errors';
import { requireNumber } from '../require-number';
import { defineModel, type Model } from './define-model';
import { SCALE_RANGE } from './power-law';

/** Samples of a phase spectrum: ascending wavenumbers, and P > 0 at each. */
export interface SpectrumTable {
  mu: ArrayLike<number>;
  P: ArrayLike<number>;
}

const MAX_ROWS = 100_000;

/**
 * A model whose P is U times a table: a natural cubic spline in ln μ and ln P, continued by the
 * power laws that it ends on.
 */
export function tabulated({ mu, P }: SpectrumTable): Model<never> {
  const rows = requireNumber('the number of rows', mu.length, { min: 2, max: MAX_ROWS });
  if (P.length !== rows) throw new InputError(`the table has ${rows} values of mu but ${P.length} of P`);
  const x = Array.from(mu, (value, i) => {
    const range = i === 0 ? SCALE_RANGE : { above: mu[i - 1], max: SCALE_RANGE.max, because: 'mu ascends' };
    return Math.log(requireNumber(`mu[${i}]`, value, range));
  });
  const y = Array.from(P, (value, i) => Math.log(requireNumber(`P[${i}]`, value, { above: 0 })));
  const slope = naturalSplineSlopes(x, y);
  return defineModel({
    name: 'tabulated',
    density: (wavenumber) => Math.exp(interpolate(x, y, slope, Math.log(wavenumber))),
    slopes: () => [-slope[0], -slope[rows - 1]],
  });
}

/** First derivatives at the knots, by the Thomas algorithm. */
function naturalSplineSlopes(x: number[], y: number[]): number[] {
  const last = x.length - 1;
  const upper: number[] = [];
  const slope: number[] = [];
  for (let i = 0; i <= last; i++) {
    const left = i > 0 ? 1 / (x[i] - x[i - 1]) : 0;
    const right = i < last ? 1 / (x[i + 1] - x[i]) : 0;
    const rise = (left && (y[i] - y[i - 1]) * left * left) + (right && (y[i + 1] - y[i]) * right * right);
    const pivot = 2 * (left + right) - (left && left * upper[i - 1]);
    upper[i] = right / pivot;
    slope[i] = (3 * rise - (left && left * slope[i - 1])) / pivot;
  }
  for (let i = last - 1; i >= 0; i--) slope[i] -= upper[i] * slope[i + 1];
  return slope;
}

function interpolate(x: number[], y: number[], slope: number[], at: number): number {
  let low = 0;
  let high = x.length - 1;
  if (at <= x[low]) return y[low] + slope[low] * (at - x[low]);
  if (at >= x[high]) return y[high] + slope[high] * (at - x[high]);
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (x[middle] <= at) low = middle;
    else high = middle;
  }
  const width = x[high] - x[low];
  const rise = y[high] - y[low];
  const t = (at - x[low]) / width;
  const bend = (1 - t) * (slope[low] * width - rise) - t * (slope[high] * width - rise);
  return y[low] + t * (rise + (1 - t) * bend);
}
