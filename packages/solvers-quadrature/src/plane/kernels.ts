import type { Budget } from '@screen/core';
import { PANEL_SIZE } from '@screen/quadrature/internal';
import { expRemainder } from '@screen/special-functions';
import type { StructureTable } from '@screen/structure/internal';
import { nodesOf, type WaveRule } from './wave-rule';

/** The number of terms in a row of {@link PlaneKernels.origin}. */
export const SERIES_TERMS = 8;

/** An isotropic screen. Below, γ(a, b) is taken with a = (x, y) and b = (b, 0). */
export interface Medium {
  readonly table: StructureTable;
  readonly U: number;
}

/** exp(−γ) as it is if `level` is infinite; otherwise less its tangent at γ = `level`. */
export interface JoinedField extends Medium {
  readonly b: number;
  readonly level: number;
  /** An octave near the rim, and U·D(b) − level in its gauge: γ − level keeps its digits out there. */
  readonly gauge: number;
  readonly offset: number;
}

/**
 * Around a = 0, with γ = level + Q + g and Q = `xx`·x² + `yy`·y²:
 * exp(−γ) − exp(−level − Q) + exp(−`atRim`)·g, or exp(−γ) as it is if `level` is infinite.
 */
export interface OriginField extends Medium {
  readonly gauge: number;

  readonly unit: number;
  readonly level: number;
  readonly xx: number;
  readonly yy: number;
  readonly atRim: number;
}

/** Around a = b, with x measured from there, g = −U·D(a − b)/2 and γ = A + g: exp(−γ) − exp(−A) + exp(−`atCusp`)·g. */
export interface FresnelField extends Medium {
  readonly b: number;
  readonly gauge: number;
  readonly atCusp: number;
}

/**
 * exp(−γ) − 1 if `share` is 0. Otherwise exp(−γ) − exp(g − γ): what the cusp g = `share`·U·D at the first point of
 * the rule in x adds to a function that is analytic there. D is in the gauge of the lag `rim`.
 */
export interface ProductField extends Medium {
  readonly b: number;
  readonly share: number;
  readonly rim: number;
}

/** The first four give values on a grid, which last until the next call of any. The first three have y innermost. */
export interface PlaneKernels {
  joined(field: JoinedField, x: Float64Array, y: Float64Array): Float64Array;
  /** `rows` has g + level − U·D(a) for each x, as a series in (y/unit)². */
  origin(field: OriginField, x: Float64Array, y: Float64Array, rows: Float64Array): Float64Array;
  fresnel(field: FresnelField, x: Float64Array, y: Float64Array): Float64Array;
  /**
   * exp(−γ) − 1 for PANEL_SIZE² pairs of lengths `small` ≤ `large`, each at PANEL_SIZE angles,
   * which are innermost and given as their versines 1 − cos θ.
   */
  rings(medium: Medium, small: Float64Array, large: Float64Array, versines: Float64Array): Float64Array;
  /** The sum of a field by the product of two rules. */
  product(field: ProductField, x: WaveRule, y: WaveRule, budget: Budget): number;
  /** γ at a = (x, 0). */
  along(medium: Medium, b: number, x: number): number;
}

const N = PANEL_SIZE;

const values = new Float64Array(N * N * N);

export const plainPlaneKernels: PlaneKernels = {
  joined(field, xs, ys) {
    const weight = Math.exp(-field.level);
    for (let i = 0; i < N; i++) {
      for (let j = 0; j < N; j++) {
        const g = joinedExponent(field, xs[i], ys[j]);
        values[i * N + j] = field.level === Infinity ? Math.exp(-g) : weight * expRemainder(g);
      }
    }
    return values;
  },

  origin({ table, U, gauge, unit, level, xx, yy, atRim }, xs, ys, rows) {
    for (let i = 0; i < N; i++) {
      const x2 = xs[i] * xs[i];

      for (let j = 0; j < N; j++) {
        const y2 = ys[j] * ys[j];
        const scaled = y2 / (unit * unit);
        let sum = 0;
        for (let q = SERIES_TERMS - 1; q >= 0; q--) sum = sum * scaled + rows[i * SERIES_TERMS + q];
        sum += U * table.value(Math.sqrt(x2 + y2), gauge);
        values[i * N + j] =
          level === Infinity ? Math.exp(-sum) : lessAnalytic(sum - level, level + xx * x2 + yy * y2, atRim);
      }
    }
    return values;
  },

  fresnel({ table, U, b, gauge, atCusp }, xs, ys) {
    const own = table.octaveOf(b);
    const constant = table.value(b, own);
    const shift = table.gaugeShift(gauge, own);
    for (let i = 0; i < N; i++) {
      const x = xs[i];
      for (let j = 0; j < N; j++) {
        const y2 = ys[j] * ys[j];
        const near2 = x * x + y2;
        const single = table.value(Math.sqrt((b + x) * (b + x) + y2), own);
        const double = table.value(Math.sqrt((2 * b + x) * (2 * b + x) + y2), own);
        const analytic = U * (constant + single - 0.5 * (double + shift * near2));
        const g = -0.5 * U * table.value(Math.sqrt(near2), gauge);
        values[i * N + j] = lessAnalytic(g, analytic, atCusp);
      }
    }
    return values;
  },

  rings({ table, U }, small, large, versines) {
    for (let pair = 0; pair < N * N; pair++) {
      const a = small[pair];
      const b = large[pair];
      const own = table.value(a, table.octaveOf(b));
      for (let j = 0; j < N; j++) {
        const spread = 2 * a * b * versines[j];
        const near = Math.sqrt((b - a) * (b - a) + spread);
        const far = Math.sqrt((b + a) * (b + a) - spread);
        const gamma = U * (own + table.curvatureTerm(a, b, near, far, 1 - versines[j]));
        values[pair * N + j] = Math.expm1(-gamma);
      }
    }
    return values;
  },

  product({ table, U, b, share, rim }, x, y, budget) {
    const [xs, ys] = [nodesOf(x), nodesOf(y)];
    budget.spend(xs.nodes.length * ys.nodes.length);
    const bare = { table, U, b, level: Infinity, gauge: table.octaveOf(rim), offset: 0 };
    let sum = 0;
    for (let i = 0; i < xs.nodes.length; i++) {
      for (let j = 0, gap = xs.nodes[i] - x.first / x.unit; j < ys.nodes.length; j++) {
        const gamma = joinedExponent(bare, xs.nodes[i], ys.nodes[j]);
        const g = share && share * U * table.value(Math.sqrt(gap * gap + ys.nodes[j] ** 2), bare.gauge);
        sum +=
          xs.weights[i] * ys.weights[j] * (share ? -Math.exp(-gamma) * Math.expm1(g) : Math.expm1(-gamma));
      }
    }
    return sum;
  },

  along: ({ table, U }, b, x) => U * table.gamma(Math.min(x, b), Math.max(x, b), Math.abs(b - x), b + x, 1),
};

/** γ − level, or γ if the level is infinite. */
export function joinedExponent(
  { table, U, b, level, gauge, offset }: JoinedField,
  x: number,
  y: number,
): number {
  const y2 = y * y;
  const a = Math.sqrt(x * x + y2);
  const near = Math.sqrt((x - b) * (x - b) + y2);
  const far = Math.sqrt((x + b) * (x + b) + y2);
  if (level === Infinity) return U * table.gamma(Math.min(a, b), Math.max(a, b), near, far, x / a);
  if (a < b) return U * table.gamma(a, b, near, far, x / a) - level;
  const shift = table.gaugeShift(gauge, table.octaveOf(a)) * b * b;
  return U * (shift + table.curvatureTerm(b, a, near, far, x / a)) + offset;
}

/** Where γ levels off, exp(−A) may underflow while exp(−g) overflows. This much is moved from A to g. */
export function overflowShift(g: number): number {
  return Math.max(0, -100 - g);
}

/** exp(−A) (exp(−g) − 1) + exp(−level) g, which keeps its digits as g → 0 and A → level. */
export function lessAnalytic(g: number, A: number, level: number): number {
  const shift = overflowShift(g);
  return Math.exp(shift - A) * expRemainder(g + shift) - Math.exp(-level) * Math.expm1(level - A) * g;
}
