// How rectangles close in on a cusp. The constants are empirical, and change only the count of evaluations.
import { PANEL_SIZE } from '@screen/quadrature/internal';
import { SLOW_WAVE, type Span } from './span';

/** A point of the x axis at which a field is singular, and the field's value there. */
export interface Cusp {
  readonly x: number;
  readonly value: number;
}

/** A field this small at its cusp is so nearly first order that one rectangle may do. */
const FAINT = 1e-5;
/** The ratio of successive rectangles at a cusp. A wave needs the field interpolated, not just integrated. */
const CLOSE_IN = { fast: 3, slow: 6 };

/** Whether a rectangle that touches these cusps is bound to be split. */
export function isTooCoarse(x: Span, y: Span, [first, second]: readonly Cusp[]): boolean {
  if (!first || Math.abs(first.value) < FAINT) return false;
  return isFast(x, y) || (second !== undefined && x.width < CLOSE_IN.slow * second.x);
}

/**
 * What could hide between a cusp and the nearest node, which is about 1 % of the rectangle away: the change of the
 * field over that gap, times its area. In strong scatter that can be the whole integral.
 */
export function unsampledError(values: Float64Array, x: Span, y: Span, cusps: readonly Cusp[]): number {
  const size = Math.max(x.width, y.width);
  let error = 0;
  for (const cusp of cusps) {
    const isCorner = cusp.x === x.from || cusp.x === x.to;
    const gap = isCorner ? 0.01 * size : Math.max(0.01 * size, cusp.x);
    error += Math.abs(cusp.value - values[cusp.x === x.to ? (PANEL_SIZE - 1) * PANEL_SIZE : 0]) * gap * gap;
  }
  return error;
}

function isFast(x: Span, y: Span): boolean {
  return Math.max(x.frequency * x.width, y.frequency * y.width) > 4 * SLOW_WAVE;
}

/** The sides of the parts of a rectangle that touches these cusps. */
export function closeIn(x: Span, y: Span, [first, second]: readonly Cusp[]): [Span[], Span[]] {
  const size = Math.max(x.width, y.width);
  const cut = size / (isFast(x, y) ? CLOSE_IN.fast : CLOSE_IN.slow);
  if (second && cut < 2 * second.x) return [x.split(second.x === x.to ? x.to / 2 : second.x), [y]];
  const inward = first.x === x.from ? x.to - x.from : x.from - x.to;
  return [
    x.width > 1.5 * cut ? x.split(first.x + Math.sign(inward) * cut) : [x],
    y.width > 1.5 * cut ? y.split(cut) : [y],
  ];
}
