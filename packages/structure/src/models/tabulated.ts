import { InputError } from '../errors';
import { requireNumber } from '../require-number';
import type { Dimension } from '../screen';
import { defineModel, type Model } from './define-model';
import { SCALE_RANGE } from './power-law';

/** Samples of a phase spectrum: ascending wavenumbers, and P > 0 at each. */
export interface SpectrumTable {
  mu: ArrayLike<number>;
  P: ArrayLike<number>;
}

const MAX_ROWS = 100_000;
const FIRST_ROW = { ...SCALE_RANGE, because: 'leave out any row at or below 0' };

/**
 * A model whose P is U times a table: a natural cubic spline in ln μ and ln P, continued by the
 * power laws that it ends on.
 */
export function tabulated({ mu, P }: SpectrumTable): Model<never> {
  const rows = requireNumber('the number of rows', mu.length, { min: 2, max: MAX_ROWS });
  if (P.length !== rows) throw new InputError(`the table has ${rows} values of mu but ${P.length} of P`);
  const x = Array.from(mu, (value, i) => {
    const range = i === 0 ? FIRST_ROW : { above: mu[i - 1], max: SCALE_RANGE.max, because: 'mu ascends' };
    return Math.log(requireNumber(`mu[${i}]`, value, range));
  });
  const y = Array.from(P, (value, i) => Math.log(requireNumber(`P[${i}]`, value, { above: 0 })));
  const slope = naturalSplineSlopes(x, y);
  return defineModel({
    name: 'tabulated',
    density: (wavenumber) => Math.exp(interpolate(x, y, slope, Math.log(wavenumber))),
    slopes: ({ dim }) => endSlopes(x, y, slope, dim),
  });
}

/** Refuses an end on which γ diverges. The mean slope over that end's decade tells noise from a trend. */
function endSlopes(x: number[], y: number[], slope: number[], dim: Dimension): [low: number, high: number] {
  const last = x.length - 1;
  const [low, high] = [-slope[0], -slope[last]];
  const isLowEnd = low >= dim + 4;
  if (!isLowEnd && !(high <= dim)) return [low, high];

  const [from, to] = isLowEnd
    ? [x[0], Math.min(x[0] + Math.LN10, x[last])]
    : [Math.max(x[last] - Math.LN10, x[0]), x[last]];
  const mean = (interpolate(x, y, slope, from) - interpolate(x, y, slope, to)) / (to - from);
  const [end, own, bound] = isLowEnd
    ? ['lowest', low, `below ${dim + 4}`]
    : ['highest', high, `above ${dim}`];
  const brief = (value: number) => Number(value.toPrecision(3));
  const advice = (isLowEnd ? mean < dim + 4 : mean > dim)
    ? `Over that decade the slope is ${brief(mean)}: if the rows are noisy, smooth them down to a few a decade; if not, `
    : isLowEnd
      ? 'Leave out the rows of a trend, or '
      : 'Leave out the rows of a noise floor, or ';
  throw new InputError(
    `γ diverges for the table, which goes on from its ${end} mu with the slope ${brief(own)}: ` +
      `for dim = ${dim} that must be ${bound}. ${advice}add rows beyond that end with such a slope`,
  );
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
