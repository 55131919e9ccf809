import type { Estimate } from '@screen/core';
import type { Shape } from '@screen/structure';
import type { RouteContext } from '../../../route';
import type { Medium } from '../../kernels';

/** One wave vector μ, in the coordinates that make the screen isotropic. The x axis lies along b, so kx·b = μ². */
export interface Slice extends Medium {
  readonly b: number;
  readonly k: number;
  readonly kx: number;
  readonly ky: number;
}

/** One value of I that is wanted. */
export interface Task {
  readonly context: RouteContext;
  readonly shape: Shape;
  /** Its table has all the ringing of D. */
  readonly slice: Slice;
  /** √(det M), the factor from the isotropic I to the screen's. */
  readonly area: number;
  /** μ² less whole turns; `undefined` if the Fresnel oscillation is to be returned apart. */
  readonly phase: number | undefined;
  /** The error that is good enough for a given value of the isotropic I. */
  readonly allowed: (value: number) => number;
  /** Whether the value is an answer in itself, and not one of the many in an integral over I. */
  readonly standsAlone: boolean;
}

/** I = smooth + Re[(re + i·im) exp(iμ²)]. If the task has a phase, all of it is in `smooth`. */
export interface Parts {
  smooth: number;
  re: number;
  im: number;
  error: number;
}

export function unsplit({ value, error }: Estimate): Parts {
  return { smooth: value, re: 0, im: 0, error };
}

/** γ at a = (x, y). */
export function gammaAt({ table, U, b }: Slice, x: number, y: number): number {
  const a = Math.sqrt(x * x + y * y);
  if (a === 0) return 0;
  const near = Math.sqrt((x - b) * (x - b) + y * y);
  const far = Math.sqrt((x + b) * (x + b) + y * y);
  return U * table.gamma(Math.min(a, b), Math.max(a, b), near, far, Math.abs(x) / a);
}

/** The lesser of γ at the distance r along b and across it. */
export function leastGamma(slice: Slice, r: number): number {
  return Math.min(gammaAt(slice, r, 0), gammaAt(slice, 0, r));
}
