import { type Piece, refine } from '@screen/quadrature/internal';

import { tabulate } from '@screen/structure/internal';
import { exponentialGap } from '../../../exp-remainder';
import { fresnelPhase } from '../../../fresnel-phase';
import type { RouteContext } from '../../../route';
import { BY_PARTS_FLOOR, byParts } from '../by-parts';
import { restoreRipples } from '../ringing';
import { curvatureSeries } from './curvature-series';
import { fresnelField, joinedField, originField, type Remainder } from './fields';
import type { Layout } from './layout';
import { Patch } from './patch';
import { gammaAt, type Slice } from './slice';

/** The isotropic I = smooth + Re[(re + i·im) exp(iμ²)], with the parts of its error that effort can lessen. */
export interface Transform {
  smooth: number;
  re: number;
  im: number;
  error: number;
  /** That of the rectangles, the rim included. */
  cubatureError: number;
  rimError: number;
  fadeError: number;
  crossingError: number;
}

/** The share of the tolerance that the cubature may use. */
const SHARE = 0.5;
/** Rectangles for a smooth field, and further ones for each square radian of ripple. */
const MAX_PIECES = 1500;
const PIECES_PER_AREA = 0.03;
/** A field that needs more than this by parts is down to its rounding. */
const MAX_PIECES_BY_PARTS = { smooth: 400, rippled: 1200 };
/** What underflow may have taken. */
const UNDERFLOW = 1e-290;

/** The transform of exp(−γ) on a layout. Given `mu`, the Fresnel ripple is summed into `smooth`.
 * `allowed` is the error that is good enough for a given value.
 */
export function transform(
  layout: Layout,
  mu: number | undefined,
  allowed: (value: number) => number,
  context: RouteContext,
): Transform {
  const { shape, slice, reach, isCore, isJoined, fade } = layout;
  const { budget, kernels } = context;

  const origin = aroundOrigin(layout, context);
  const fresnel = isJoined || isCore ? undefined : fresnelField(slice, reach, kernels.plane);
  const levels = { origin: origin.level, fresnel: (fresnel ?? origin).level };
  const dampings = { origin: Math.exp(-levels.origin), fresnel: Math.exp(-levels.fresnel) };
  const patchOf = (field: Remainder) =>
    new Patch(
      layout.isByParts ? byParts(field, slice, shape.highSlope - shape.dim, budget) : field,
      layout,
      budget,
    );
  const originPatch = patchOf(origin);
  const fresnelPatch = fresnel && patchOf(fresnel);
  const near = originPatch.evenPlane();
  const far: Piece[] = fresnelPatch
    ? [{ re: 0, im: 0, error: fresnelBound(slice), split: () => fresnelPatch.plane().map(scaled(2, 0)) }]
    : [];

  // The first order in γ is 4 P sin²(μ²/2): 2 P from a = 0, and −P exp(±iμ²) from a = ±b.
  const first = isCore ? 0 : 2 * slice.U * shape.density(slice.k);
  const result = {
    smooth: origin.core,
    re: 0,
    im: 0,
    error: 0,
    cubatureError: 0,
    rimError: 0,
    fadeError: 0,
    crossingError: 0,
  };
  const floor = layout.isByParts ? BY_PARTS_FLOOR : 0;
  const target = (value: number) => Math.max(allowed(value), floor * Math.abs(value));
  const integrate = (pieces: Piece[], ownShare: number) => {
    const sum = refine(
      pieces,
      ({ re }) => SHARE * target(result.smooth + ownShare * re),
      layout.isByParts
        ? MAX_PIECES_BY_PARTS[layout.rings.length > 0 ? 'rippled' : 'smooth']
        : MAX_PIECES + PIECES_PER_AREA * fade * fade,
    );
    result.error += sum.error;
    return sum;
  };
  const angle = mu === undefined ? undefined : fresnelPhase(mu);
  if (angle === undefined) {
    result.smooth += first * dampings.origin;
    const { re } = integrate(near, 1);
    result.smooth += re;
    const ripple = integrate(far, 0);
    result.re = ripple.re - first * dampings.fresnel;
    result.im = ripple.im;
  } else {
    const sine = Math.sin(angle / 2);
    result.smooth +=
      first * exponentialGap(levels.origin, levels.fresnel) + 2 * first * sine * sine * dampings.fresnel;
    const { re } = integrate([...near, ...far.map(scaled(Math.cos(angle), Math.sin(angle)))], 1);
    result.smooth += re;
  }

  // Only a core that falls off within the patch can outlast the exponential across the wave.
  const cutOff = isCore || dampings.origin > 0.5 ? 0 : originPatch.cutOffError();
  result.rimError = cutOff + originPatch.openError + 2 * (fresnelPatch?.openError ?? 0);
  result.cubatureError = result.error + cutOff;
  result.error += UNDERFLOW + cutOff + (1e-14 + 100 * slice.table.error) * Math.abs(result.smooth);
  restoreRipples(result, { layout, levels, angle, allowed: allowed(result.smooth), budget });
  return result;
}

function aroundOrigin(layout: Layout, { kernels }: RouteContext): Remainder {
  const { shape, slice, reach, isCore, isJoined, kept } = layout;
  const rim = isCore ? Infinity : reach;
  const curvature = isJoined ? undefined : curvatureSeries(tabulate(shape), kept, slice.b, reach, isCore);
  if (curvature) return originField(slice, curvature, rim, kernels.plane);
  const field = joinedField(slice, rim, kernels.plane);
  return isJoined && !(isCore && reach < slice.b) ? field : { ...field, cusps: [field.cusps[0]] };
}

/** A generous bound on what a = ±b add: the cusp of γ over a wavelength, damped as it is there. */
function fresnelBound(slice: Slice): number {
  const { table, U, b, k } = slice;
  const r = 4 / k;
  const cusp = Math.abs(table.value(r, table.octaveOf(r))) + Math.abs(table.value(r / 2, table.octaveOf(r)));
  return 4 * r * r * U * cusp * Math.exp(-Math.min(gammaAt(slice, b - r, 0), gammaAt(slice, b, r)));
}

/** Multiplies a piece, and all that it splits into, by re + i·im. */
function scaled(re: number, im: number): (piece: Piece) => Piece {
  const size = Math.hypot(re, im);
  const scale = (piece: Piece): Piece => {
    const { split } = piece;
    return {
      re: piece.re * re - piece.im * im,
      im: piece.re * im + piece.im * re,
      error: size * piece.error,
      split: split && (() => split().map(scale)),
    };
  };
  return scale;
}
