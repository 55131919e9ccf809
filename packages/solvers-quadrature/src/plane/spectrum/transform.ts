import { type ComplexIntegral, type Piece, refine } from '@screen/quadrature';
import type { Shape } from '@screen/structure';
import { tabulate } from '@screen/structure/internal';
import { fresnelPhase } from '../../fresnel-phase';
import type { RouteContext } from '../../route';
import { curvatureSeries } from './curvature-series';
import { restoreRipples } from './faded-ripples';
import { fresnelField, joinedField, originField, type Remainder } from './fields';
import type { Layout } from './layout';
import { Patch } from './patch';
import { gammaAt } from './slice';

/** The isotropic I = smooth + Re[(re + i·im) exp(iμ²)], with two parts of its error that effort can lessen. */
export interface Transform {
  smooth: number;
  re: number;
  im: number;
  error: number;
  rimError: number;
  fadeError: number;
}

/** The share of the tolerance that the cubature may use. */
const SHARE = 0.5;
/** Rectangles, for a smooth field; each radian of a fade allows as many more. */
const MAX_PIECES = 400;
const PIECES_PER_RADIAN = 8;
/** A bound on I of a core that is too small to represent. */
const UNDERFLOW = 1e-290;

/** The transform of exp(−γ) on a layout. Given `mu`, the Fresnel ripple is summed into `smooth`. */
export function transform(
  shape: Shape,
  layout: Layout,
  fade: number,
  mu: number | undefined,
  { tolerance, budget, kernels }: RouteContext,
): Transform {
  const { slice, reach, isCore } = layout;
  if (reach === 0) return { smooth: 0, re: 0, im: 0, error: UNDERFLOW, rimError: 0, fadeError: 0 };
  const { U, b, k } = slice;
  const rim = isCore ? Infinity : reach;
  const P = isCore ? 0 : U * shape.density(k);

  const series = layout.isJoined ? undefined : curvatureSeries(tabulate(shape), layout.kept, b, reach);
  const isJoined = layout.isJoined;
  const origin = series
    ? originField(slice, series, reach, rim, kernels.plane)
    : joinedField(slice, rim, kernels.plane);
  const hasBothCusps = isJoined && !(isCore && reach < b);
  const originPatch = new Patch(
    hasBothCusps ? origin : { ...origin, cusps: [origin.cusps[0]] },
    slice,
    budget,
  );

  const hidden = isJoined || isCore ? 0 : Math.exp(-gammaAt(slice, b, 0));
  const fresnel: Remainder | undefined =
    hidden > 1e-3 * tolerance ? fresnelField(slice, rim, kernels.plane) : undefined;
  const fresnelPatch = fresnel && new Patch(fresnel, slice, budget);
  const dampings = { origin: origin.damping, fresnel: isJoined ? origin.damping : (fresnel?.damping ?? 0) };
  const aroundOrigin = originPatch.quadrant(reach, !isCore).map(scaled(4, 0));
  const aroundB = fresnelPatch
    ? [1, -1].flatMap((side) => fresnelPatch.quadrant(reach, true, side as 1 | -1))
    : [];

  const maxPieces = MAX_PIECES + (tabulate(shape).ripples.length > 0 ? PIECES_PER_RADIAN * fade : 0);
  const integrate = (pieces: Piece[], size: (sum: ComplexIntegral) => number) =>
    refine(pieces, (sum) => SHARE * tolerance * Math.abs(size(sum)), maxPieces);
  const result = { smooth: origin.core, re: 0, im: 0, error: 0, rimError: 0, fadeError: 0 };
  let phase: { cos: number; sin: number } | undefined;
  if (mu === undefined) {
    result.smooth += 2 * P * dampings.origin;
    const first = integrate(aroundOrigin, ({ re }) => result.smooth + re);
    result.smooth += first.re;
    const second = integrate(aroundB.map(scaled(4, 0)), () => result.smooth / 2);
    result.re = second.re - 2 * P * dampings.fresnel;
    result.im = second.im;
    result.error = first.error + second.error;
  } else {
    const angle = fresnelPhase(mu);
    const sin = Math.sin(angle / 2);
    phase = { cos: Math.cos(angle), sin: Math.sin(angle) };
    result.smooth += 2 * P * (dampings.origin - dampings.fresnel + 2 * dampings.fresnel * sin * sin);
    const pieces = [...aroundOrigin, ...aroundB.map(scaled(4 * phase.cos, 4 * phase.sin))];
    const sum = integrate(pieces, ({ re }) => result.smooth + re);
    result.smooth += sum.re;
    result.error = sum.error;
  }
  result.rimError = 4 * (originPatch.rimError + (fresnelPatch?.rimError ?? 0));
  result.error += (1e-14 + 100 * slice.table.error) * Math.abs(result.smooth);
  if (!fresnel) result.error += 10 * hidden * Math.abs(result.smooth);
  restoreRipples(result, { shape, layout, fade, dampings, phase, tolerance, budget });
  return result;
}

/** Multiplies a piece, and all that it splits into, by re + i·im. */
function scaled(re: number, im: number): (piece: Piece) => Piece {
  const size = Math.hypot(re, im);
  const scale = ({ split, ...piece }: Piece): Piece => ({
    re: piece.re * re - piece.im * im,
    im: piece.re * im + piece.im * re,
    error: size * piece.error,
    split: split && (() => split().map(scale)),
  });
  return scale;
}
