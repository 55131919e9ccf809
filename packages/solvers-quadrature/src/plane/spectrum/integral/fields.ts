// The integrands: exp(−γ), less what has a transform in closed form, so that what is left does not cancel.
// γ is blind to a multiple of r² in D. A gauge of the table picks the multiple that keeps most digits in one octave.
import { expRemainder } from '@screen/special-functions';
import { tabulate } from '@screen/structure/internal';
import type { FresnelField, JoinedField, OriginField } from '../../kernels';
import { lessAnalytic, SERIES_TERMS } from '../../kernels';
import { type Curvature, curvatureRows, curvatureSeries } from './curvature-series';
import type { Layout } from './layout';
import type { Field } from './patch';
import { gammaAt } from './task';

/** Which of the kernels a field is, and with what parameters. */
export type Definition =
  | { readonly joined: JoinedField }
  | { readonly origin: OriginField; readonly curvature: Curvature }
  | { readonly fresnel: FresnelField };

export interface Remainder extends Field {
  readonly definition: Definition;
  /** The first order in γ is taken out about this γ. It is infinite if nothing is taken out. */
  readonly level: number;
  /** The transform of the Gaussian core, if that is taken out too. */
  readonly gaussian: number;
}

/** Beyond this γ, exp(−γ) is close to underflow, and there is no first order to take out. */
const MAX_LEVEL = 600;

/** Around a = 0; and around a = ±b as well, if the layout joins them. */
export function originField(layout: Layout): Remainder {
  const { shape, slice, kept, reach, isCore, isJoined } = layout;
  const curvature = isJoined ? undefined : curvatureSeries(tabulate(shape), kept, slice.b, reach, isCore);
  if (curvature) return seriesField(layout, curvature);
  const field = joinedField(layout);
  return isJoined && !(isCore && reach < slice.b) ? field : { ...field, cusps: [field.cusps[0]] };
}

/** γ straight from the table, less its first order about the value that it has at the rim. */
function joinedField({ context, slice, reach, isCore }: Layout): Remainder {
  const { table, U, b } = slice;
  const rim = isCore ? Infinity : Math.max(reach, 2 * b);
  const gauge = table.octaveOf(rim);
  const side = Math.hypot(rim, b);
  const offset = isCore ? 0 : -U * table.curvatureTerm(b, rim, side, side, 0);
  const level = isCore ? Infinity : usableLevel(U * table.value(b, gauge) - offset);
  const joined = { table, U, b, level, gauge, offset };
  const cusps = [0, b].map((x) => {
    const gamma = gammaAt(slice, x, 0);
    return { x, value: level < Infinity ? Math.exp(-level) * expRemainder(gamma - level) : Math.exp(-gamma) };
  });
  const sample: Field['sample'] = (x, y) => context.kernels.plane.joined(joined, x, y);
  return { sample, cusps, isEven: true, definition: { joined }, level, gaussian: 0 };
}

/** For a ≪ b, γ is D(a) plus a power series. Its quadratic part is a Gaussian core, which may be taken out. */
function seriesField({ context, slice, isCore }: Layout, whole: Curvature): Remainder {
  const { table, U, b, k, kx, ky } = slice;
  const { unit } = whole;
  const gauge = table.octaveOf(Math.min(unit, 4 / k));
  const series = whole.series.slice();
  const quadratic = [SERIES_TERMS, 1];
  for (const index of quadratic) series[index] += table.gaugeShift(gauge, table.octaveOf(b)) * unit * unit;
  const [xx, yy] = quadratic.map((index) => (U * series[index]) / unit / unit);

  const atRim = isCore ? Infinity : usableLevel(gammaAt(slice, 0, unit));
  // That pays if the quadratic part is most of γ at r = 4/k, the scale of the wave.
  const isGaussian =
    atRim < Infinity && U * Math.abs(table.value(4 / k, gauge)) < (0.3 * Math.min(xx, yy) * 16) / (k * k);
  const origin = { table, U, gauge, unit, atRim, level: atRim, xx: 0, yy: 0 };
  let gaussian = 0;
  if (isGaussian) {
    for (const index of quadratic) series[index] = 0;
    Object.assign(origin, { level: 0, xx, yy });
    gaussian = (Math.PI / Math.sqrt(xx) / Math.sqrt(yy)) * Math.exp(-((kx * kx) / xx + (ky * ky) / yy) / 4);
  }
  const curvature = { ...whole, series };
  const cusps = [{ x: 0, value: atRim < Infinity ? lessAnalytic(-origin.level, origin.level, atRim) : 1 }];
  const sample: Field['sample'] = (x, y) =>
    context.kernels.plane.origin(origin, x, y, curvatureRows(curvature, U, b, x));
  return { sample, cusps, isEven: true, definition: { origin, curvature }, level: atRim, gaussian };
}

/** Around a = b. The factor that is analytic there is dropped: it varies too slowly to have a transform at k. */
export function fresnelField({ context, slice, reach }: Layout): Remainder {
  const { table, U, b, k } = slice;
  const [local, own] = [table.octaveOf(4 / k), table.octaveOf(b)];
  // The gauge of the wavelength keeps most digits, unless its r² would make the analytic factor vary much.
  const gauge = U * Math.abs(table.gaugeShift(local, own)) * reach * reach < 4 ? local : own;
  const level = Math.min(gammaAt(slice, b, 0), MAX_LEVEL);
  const fresnel = { table, U, b, gauge, atCusp: level };
  const sample: Field['sample'] = (x, y) => context.kernels.plane.fresnel(fresnel, x, y);
  return { sample, cusps: [{ x: 0, value: 0 }], isEven: false, definition: { fresnel }, level, gaussian: 0 };
}

function usableLevel(gamma: number): number {
  return gamma < MAX_LEVEL ? gamma : Infinity;
}
