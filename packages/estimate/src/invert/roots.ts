import { type Bounded, COARSE_STEP, LAST_NODE, type StrengthCurve } from './strength-curve';

/** A point of a curve, at x = ln U. */
export interface Knot extends Bounded {
  readonly x: number;
}

/** U = 1e-8. Below it S4 only falls. */
const FIRST_NODE = -16;
const GOLDEN = (Math.sqrt(5) - 1) / 2;

const knotAt = (curve: StrengthCurve, position: number): Knot => ({
  x: position * COARSE_STEP,
  ...curve.node(position),
});

/** The coarse nodes and the turning points between them, so that the curve is monotone from knot to knot. */
export function monotoneKnots(curve: StrengthCurve): Knot[] {
  const knots = Array.from({ length: LAST_NODE - FIRST_NODE + 1 }, (_, i) => knotAt(curve, FIRST_NODE + i));
  const turns: Knot[] = [];
  for (let i = 1; i < knots.length - 1; i++) {
    const rise = knots[i].value - knots[i - 1].value;
    const fall = knots[i].value - knots[i + 1].value;
    const resolved = Math.max(Math.abs(rise), Math.abs(fall)) > 4 * knots[i].error + 1e-12;
    if (rise * fall > 0 && resolved) {
      turns.push(turningPoint(curve, knots[i - 1].x, knots[i + 1].x, Math.sign(rise)));
    }
  }
  return [...knots, ...turns].sort((a, b) => a.x - b.x);
}

/** Golden-section search for a maximum (`sign` = 1) or a minimum (−1). */
function turningPoint(curve: StrengthCurve, from: number, to: number, sign: number): Knot {
  let [low, high] = [from, to];
  while (high - low > 1e-5) {
    const left = high - GOLDEN * (high - low);
    const right = low + GOLDEN * (high - low);
    if (sign * curve.at(left).value > sign * curve.at(right).value) high = right;
    else low = left;
  }
  const x = (low + high) / 2;
  return { x, ...curve.at(x) };
}

/** Every ln U at which the curve takes the value `target` > 0, ascending, with its error. */
export function crossings(curve: StrengthCurve, knots: readonly Knot[], target: number): Bounded[] {
  const weaker: Knot[] = [];
  for (let position = FIRST_NODE - 1; (weaker[0] ?? knots[0]).value > target / 2; position--) {
    weaker.unshift(knotAt(curve, position));
  }
  // Where S4 has saturated, knots that rounding puts on either side of the target mark no crossing.
  const distinct = [...weaker, ...knots].filter(
    ({ value, error }) => Math.abs(value - target) > error + 1e-14 * target,
  );
  const roots: Bounded[] = [];
  for (let i = 1; i < distinct.length; i++) {
    const [left, right] = [distinct[i - 1], distinct[i]];
    if (left.value < target !== right.value < target) roots.push(root(curve, left, right, target));
  }
  return roots;
}

/** The Illinois form of regula falsi, on the logarithm, which is nearly linear in weak scatter. */
function root(curve: StrengthCurve, left: Knot, right: Knot, target: number): Bounded {
  let [a, b] = [left.x, right.x];
  let [missA, missB] = [Math.log(left.value / target), Math.log(right.value / target)];
  for (let i = 0; i < 80 && Math.abs(missB) > 1e-14 && Math.abs(b - a) > 1e-12; i++) {
    const x = b - (missB * (b - a)) / (missB - missA);
    const miss = Math.log(curve.at(x).value / target);
    if (miss * missB < 0) [a, missA] = [b, missB];
    else missA /= 2;
    [b, missB] = [x, miss];
  }
  const { value, error } = curve.at(b);
  const reach = Math.max(b - left.x, right.x - b);
  return { value: b, error: Math.min((error + Math.abs(value - target)) / Math.abs(slope(curve, b)), reach) };
}

/** The derivative of a curve with respect to ln U. */
export function slope(curve: StrengthCurve, x: number): number {
  const step = 1e-2;
  return (curve.at(x + step).value - curve.at(x - step).value) / (2 * step);
}
