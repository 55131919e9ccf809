import { expRemainder } from '../../../exp-remainder';
import { lessAnalytic, type OriginField, type PlaneKernels, SERIES_TERMS } from '../../kernels';
import type { SmoothField } from '../by-parts';
import { fresnelJet, joinedJet, originJet } from '../by-parts/field-jets';
import { type Curvature, curvatureRows } from './curvature-series';
import { gammaAt, type Slice } from './slice';

/**
 * exp(−γ) less what has a transform in closed form: exp(−`level`) times its first order in γ, where
 * `level` is γ out at the rim, and perhaps a Gaussian core. What is left does not cancel.
 */
export interface Remainder extends SmoothField {
  readonly level: number;
  /** The transform of the Gaussian. */
  readonly core: number;
}

/** Where γ is larger at the rim, there is no first order to take out. */
const MAX_LEVEL = 600;

/** The whole plane at once. `rim` is infinite if exp(−γ) has died out by there. */
export function joinedField(slice: Slice, rim: number, kernels: PlaneKernels): Remainder {
  const { table, U, b } = slice;
  const r = Math.max(rim, 2 * b);
  const gauge = table.octaveOf(r);
  const side = Math.hypot(r, b);
  const offset = rim < Infinity ? -U * table.curvatureTerm(b, r, side, side, 0) : 0;
  const level = rim < Infinity ? levelOrBare(U * table.value(b, gauge) - offset) : Infinity;
  const field = { table, U, b, level, gauge, offset };
  const at = (gamma: number) =>
    level < Infinity ? Math.exp(-level) * expRemainder(gamma - level) : Math.exp(-gamma);
  return {
    sample: (x, y) => kernels.joined(field, x, y),
    jet: (line) => joinedJet(field, line),
    cusps: [
      { x: 0, value: at(0) },
      { x: b, value: at(gammaAt(slice, b, 0)) },
    ],
    level,
    core: 0,
  };
}

/** Around a = 0. */
export function originField(
  slice: Slice,
  curvature: Curvature,
  rim: number,
  kernels: PlaneKernels,
): Remainder {
  const { table, U, b, k, kx, ky } = slice;
  const { unit } = curvature;
  const gauge = table.octaveOf(Math.min(unit, 4 / k));
  const series = curvature.series.slice();
  const [alongX, alongY] = [SERIES_TERMS, 1];
  for (const index of [alongX, alongY])
    series[index] += table.gaugeShift(gauge, table.octaveOf(b)) * unit * unit;
  const [xx, yy] = [alongX, alongY].map((index) => (U * series[index]) / unit / unit);

  const atRim = rim < Infinity ? levelOrBare(gammaAt(slice, 0, rim)) : Infinity;
  const least = Math.min(xx, yy);
  const isGaussian =
    atRim < Infinity && U * Math.abs(table.value(4 / k, gauge)) < (0.3 * least * 16) / (k * k);
  const shared = { table, U, gauge, unit, atRim };
  let field: OriginField = { ...shared, level: atRim, xx: 0, yy: 0 };
  let core = 0;
  if (isGaussian) {
    series[alongX] = series[alongY] = 0;
    field = { ...shared, level: 0, xx, yy };
    core = (Math.PI / Math.sqrt(xx) / Math.sqrt(yy)) * Math.exp(-((kx * kx) / xx + (ky * ky) / yy) / 4);
  }
  const value = atRim < Infinity ? lessAnalytic(-field.level, field.level, atRim) : 1;
  const rest = { ...curvature, series };
  return {
    sample: (x, y) => kernels.origin(field, x, y, curvatureRows(rest, U, b, x)),
    jet: (line) => originJet(field, rest, b, line),
    cusps: [{ x: 0, value }],
    level: atRim,
    core,
  };
}

/** Around a = b. The analytic factor is dropped: it varies too slowly to have a transform at k. */
export function fresnelField(slice: Slice, rim: number, kernels: PlaneKernels): Remainder {
  const { table, U, b, k } = slice;
  const [local, own] = [table.octaveOf(4 / k), table.octaveOf(b)];
  const gauge = U * Math.abs(table.gaugeShift(local, own)) * rim * rim < 4 ? local : own;
  const field = { table, U, b, gauge, atCusp: Math.min(gammaAt(slice, b, 0), MAX_LEVEL) };
  return {
    sample: (x, y) => kernels.fresnel(field, x, y),
    jet: (line) => fresnelJet(field, line),
    cusps: [{ x: 0, value: 0 }],
    level: field.atCusp,
    core: 0,
  };
}

function levelOrBare(gamma: number): number {
  return gamma < MAX_LEVEL ? gamma : Infinity;
}
