import { findMinimum, findRoot } from '@screen/numerics';
import { type Bounded, COARSE_STEP, LAST_NODE, type LogCurve } from './log-curve';

/** A point of a curve, at x = ln U. */
export interface Knot extends Bounded {
  readonly x: number;
}

/** U = 1e-8. Below it S4 only falls. */
const FIRST_NODE = -16;

const knotAt = (curve: LogCurve, position: number): Knot => ({
  x: position * COARSE_STEP,
  ...curve.node(position),
});

/** The coarse nodes and the turning points between them, so that the curve is monotone from knot to knot. */
export function monotoneKnots(curve: LogCurve): Knot[] {
  const knots = Array.from({ length: LAST_NODE - FIRST_NODE + 1 }, (_, i) => knotAt(curve, FIRST_NODE + i));
  const turns: Knot[] = [];
  for (let i = 1; i < knots.length - 1; i++) {
    const rise = knots[i].value - knots[i - 1].value;
    const fall = knots[i].value - knots[i + 1].value;
    const resolved = Math.max(Math.abs(rise), Math.abs(fall)) > 4 * knots[i].error + 1e-12;
    if (rise * fall > 0 && resolved) {
      const { x } = findMinimum(
        (at) => -Math.sign(rise) * curve.logAt(at),
        knots[i - 1].x,
        knots[i + 1].x,
        1e-5,
      );
      turns.push({ x, ...curve.at(x) });
    }
  }
  return [...knots, ...turns].sort((a, b) => a.x - b.x);
}

/** Every ln U at which the curve takes the value `target` > 0, ascending, with its error. Adds weaker knots as needed. */
export function crossings(curve: LogCurve, knots: Knot[], target: number): Bounded[] {
  while (knots[0].value > target / 2) knots.unshift(knotAt(curve, Math.round(knots[0].x / COARSE_STEP) - 1));
  const roots: Bounded[] = [];
  let left = knots[0];
  for (const right of knots) {
    // Where S4 has saturated, knots that rounding puts on either side of the target mark no crossing.
    if (Math.abs(right.value - target) <= right.error + 1e-14 * target) continue;
    if (left.value < target !== right.value < target) roots.push(root(curve, left, right, target));
    left = right;
  }
  return roots;
}

/** On the logarithm, which is nearly linear in weak scatter. */
function root(curve: LogCurve, left: Knot, right: Knot, target: number): Bounded {
  const logTarget = Math.log(target);
  const [a, b] = [left, right].map(({ x, value }) => ({ x, value: Math.log(value) - logTarget }));
  const { x } = findRoot((at) => curve.logAt(at) - logTarget, a, b, { width: 1e-12, residual: 1e-13 });
  const { value, error } = curve.at(x);
  const spread = (error + Math.abs(value - target)) / Math.abs(value * curve.logSlope(x));
  return { value: x, error: Math.min(spread, Math.max(x - left.x, right.x - x)) };
}
