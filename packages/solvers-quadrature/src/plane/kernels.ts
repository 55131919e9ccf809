import { PANEL_SIZE } from '@screen/quadrature';
import type { StructureTable } from '@screen/structure/internal';
import { expRemainder } from './exp-remainder';

/** The highest power of x² and y², together, in {@link OriginField.series}. */
export const SERIES_ORDER = 7;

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
  /** g + level − U·D(a), as coefficients of (x/unit)^2p (y/unit)^2q at (SERIES_ORDER + 1)·p + q. */
  readonly series: Float64Array;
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

/** Values on a grid of PANEL_SIZE² points, y innermost. They last until the next call of any kernel. */
export type GridKernel<Field> = (field: Field, x: Float64Array, y: Float64Array) => Float64Array;

export interface PlaneKernels {
  readonly joined: GridKernel<JoinedField>;
  readonly origin: GridKernel<OriginField>;
  readonly fresnel: GridKernel<FresnelField>;
  /**
   * exp(−γ) − 1 for PANEL_SIZE² pairs of lengths `small` ≤ `large`, each at PANEL_SIZE angles,
   * which are innermost and given as their versines 1 − cos θ.
   */
  rings(medium: Medium, small: Float64Array, large: Float64Array, versines: Float64Array): Float64Array;
}

const N = PANEL_SIZE;
const ROW = SERIES_ORDER + 1;
const values = new Float64Array(N * N * N);
const inY = new Float64Array(ROW);

export const plainPlaneKernels: PlaneKernels = {
  joined({ table, U, b, level, gauge, offset }, xs, ys) {
    const isBare = level === Infinity;
    const weight = Math.exp(-level);
    for (let i = 0; i < N; i++) {
      const x = xs[i];
      for (let j = 0; j < N; j++) {
        const y2 = ys[j] * ys[j];
        const a = Math.sqrt(x * x + y2);
        const near = Math.sqrt((x - b) * (x - b) + y2);
        const far = Math.sqrt((x + b) * (x + b) + y2);
        if (isBare) {
          values[i * N + j] = Math.exp(-U * table.gamma(Math.min(a, b), Math.max(a, b), near, far, x / a));
          continue;
        }
        const shift = table.gaugeShift(gauge, table.octaveOf(a)) * b * b;
        const g =
          a < b
            ? U * table.gamma(a, b, near, far, x / a) - level
            : U * (shift + table.curvatureTerm(b, a, near, far, x / a)) + offset;
        values[i * N + j] = weight * expRemainder(g);
      }
    }
    return values;
  },

  origin({ table, U, gauge, series, unit, level, xx, yy, atRim }, xs, ys) {
    for (let i = 0; i < N; i++) {
      const x2 = xs[i] * xs[i];
      for (let q = 0; q < ROW; q++) {
        let sum = 0;
        for (let p = SERIES_ORDER - q; p >= 0; p--) sum = sum * (x2 / (unit * unit)) + series[p * ROW + q];
        inY[q] = sum;
      }
      for (let j = 0; j < N; j++) {
        const y2 = ys[j] * ys[j];
        const scaled = y2 / (unit * unit);
        let sum = 0;
        for (let q = SERIES_ORDER; q >= 0; q--) sum = sum * scaled + inY[q];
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
};

/** exp(−A) (exp(−g) − 1) + exp(−level) g, which keeps its digits as g → 0 and A → level. */
export function lessAnalytic(g: number, A: number, level: number): number {
  return Math.exp(-A) * expRemainder(g) - Math.exp(-level) * Math.expm1(level - A) * g;
}
