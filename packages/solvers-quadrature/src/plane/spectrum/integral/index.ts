import { rotate, scale } from '@screen/numerics/internal';
import { type Piece, refine } from '@screen/quadrature/internal';
import { exponentialGap } from '@screen/special-functions/internal';
import { deferred, mapPieces } from '../../../pieces';
import { fresnelField, originField, type Remainder } from './fields';
import type { Layout } from './layout';
import { type Field, Patch } from './patch';
import { gammaAt, type Parts, type Slice } from './task';

/** The isotropic I of the layout's table. */
export interface Integral extends Parts {
  readonly layout: Layout;
  /** The part of the error that is the rectangles', the rim included; and that of the rim alone. */
  readonly cubatureError: number;
  readonly rimError: number;
  /** At each cusp, the first order in γ is in closed form, damped by exp(−level). */
  readonly levels: { readonly origin: number; readonly fresnel: number };
}

/** What is summed over the rectangles in place of a field, and how far. */
export interface Cubature {
  integrand(field: Remainder): Field;
  /** The least relative error to aim for. */
  readonly floor: number;
  readonly maxPieces: number;
}

/** What underflow may have taken. */
const UNDERFLOW = 1e-290;

/** The first order in γ in closed form, plus the rest of exp(−γ) by adaptive cubature around each cusp. */
export function integrate(layout: Layout, cubature = plainCubature(layout)): Integral {
  const { shape, phase, slice, isCore, isJoined } = layout;
  const origin = originField(layout);
  const fresnel = isJoined || isCore ? undefined : fresnelField(layout);
  const levels = { origin: origin.level, fresnel: (fresnel ?? origin).level };

  const originPatch = new Patch(cubature.integrand(origin), layout);
  const fresnelPatch = fresnel && new Patch(cubature.integrand(fresnel), layout);
  // a = −b adds the conjugate of what a = b does, which doubles the real part.
  const twice = (piece: Piece) => ({
    ...piece,
    ...scale(rotate(piece, phase ?? 0), 2),
    error: 2 * piece.error,
  });
  const near = originPatch.pieces();
  const far = fresnelPatch
    ? [deferred(fresnelBound(slice), () => mapPieces(fresnelPatch.pieces(), twice))]
    : [];

  // The first order is 4 P sin²(μ²/2): 2 P from a = 0, and −P exp(±iμ²) from a = ±b.
  const first = isCore ? 0 : 2 * slice.U * shape.density(slice.k);
  const dampings = { origin: Math.exp(-levels.origin), fresnel: Math.exp(-levels.fresnel) };
  const firstOrder =
    phase === undefined
      ? first * dampings.origin
      : first * exponentialGap(levels.origin, levels.fresnel) +
        2 * first * Math.sin(phase / 2) ** 2 * dampings.fresnel;
  const closed = origin.gaussian + firstOrder;

  const target = (value: number) => Math.max(layout.allowed(value), cubature.floor * Math.abs(value)) / 2;
  const pieces = phase === undefined ? near : [...near, ...far];
  const sum = refine(pieces, ({ re }) => target(closed + re), cubature.maxPieces);
  const smooth = closed + sum.re;
  const oscillation = refine(phase === undefined ? far : [], () => target(smooth), cubature.maxPieces);
  const re = phase === undefined ? oscillation.re - first * dampings.fresnel : 0;

  // Only a core that falls off within the patch can outlast the exponential across the wave.
  const cutOff = isCore || dampings.origin > 0.5 ? 0 : originPatch.cutOffError();
  const rimError = cutOff + originPatch.tailError + 2 * (fresnelPatch?.tailError ?? 0);
  const cubatureError = sum.error + oscillation.error + cutOff;
  // Empirical: the table's error is magnified at most 100 times. If not, a smooth model would miss its weak limit.
  const error = cubatureError + UNDERFLOW + (1e-14 + 100 * slice.table.error) * Math.abs(smooth);
  return { smooth, re, im: oscillation.im, error, layout, cubatureError, rimError, levels };
}

/** A smooth field may take 1500 rectangles, and the rings of a break more in proportion to their area. */
function plainCubature({ taper }: Layout): Cubature {
  return { integrand: (field) => field, floor: 0, maxPieces: 1500 + 0.03 * taper * taper };
}

/** A generous bound on what a = ±b add: the cusp of γ over the area of a wavelength, damped as it is there. */
function fresnelBound(slice: Slice): number {
  const { table, U, b, k } = slice;
  const r = 4 / k;
  const cusp = Math.abs(table.value(r, table.octaveOf(r))) + Math.abs(table.value(r / 2, table.octaveOf(r)));
  return 4 * r * r * U * cusp * Math.exp(-Math.min(gammaAt(slice, b - r, 0), gammaAt(slice, b, r)));
}
