import {
  add,
  type Complex,
  complex,
  exp,
  expm1,
  log,
  multiply,
  ONE,
  polynomial,
  reciprocal,
  scale,
  shift,
  size,
  subtract,
  ZERO,
} from './complex';
import type { Contour, TrapezoidSum, Walk } from './kernels';
import { SERIES_RADIUS, slopeGap } from './second-difference';

/** A walk that has not ended after so many pairs of nodes has left its valley. */
const MAX_PAIRS = 4096;
const TAYLOR_RADIUS = 0.25;
/** (e^z − 1 − z)/z² */
const TAYLOR = [2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600].flatMap(
  (factorial) => [1 / factorial, 0],
);

interface Node {
  readonly t: Complex;
  readonly weight: Complex;
  readonly base: Complex;
  readonly deviation: Complex;
}

export function contourSum(contour: Contour): (walk: Walk) => TrapezoidSum {
  const nodes = new Map<number, Node>();
  function node(index: number): Node {
    const known = nodes.get(index) ?? placeNode(contour, complex(index * contour.step, contour.angle));
    nodes.set(index, known);
    return known;
  }

  return (walk) => {
    const sums = [ZERO, ZERO];
    let magnitude = 0;
    let truncation = 0;
    let pairs = 0;

    /** Adds pairs of nodes up to `until` and on, and then their tail as a geometric series. */
    function march(start: number, until: number, direction: number, ratio: number): void {
      const last = [ZERO, ZERO];
      for (let pair = start; ; pair += direction) {
        const before = size(last[0]) + size(last[1]);
        let surprise = 0;
        for (let parity = 0; parity < 2; parity++) {
          const value = term(node(2 * pair + parity), walk);
          surprise += size(subtract(value, scale(last[parity], ratio)));
          sums[parity] = add(sums[parity], value);
          last[parity] = value;
        }
        const now = size(last[0]) + size(last[1]);
        magnitude += now;
        if (++pairs > MAX_PAIRS) surprise = NaN;
        else if (direction * (until - pair) > 0 || now > before) continue;
        const residual = surprise / (1 - Math.max(ratio, now && now / before)) ** 2;
        if (residual > Math.max(walk.floor, walk.precision * magnitude)) continue;
        truncation += residual;
        break;
      }
      for (const parity of [0, 1]) sums[parity] = add(sums[parity], scale(last[parity], ratio / (1 - ratio)));
    }

    const stride = 2 * contour.step;
    const first = Math.floor(walk.from / stride);
    march(first, Math.ceil(walk.to / stride), 1, contour.path === 'arc' ? Math.exp(-stride) : 0);
    march(first - 1, first - 2, -1, Math.exp(-walk.power * stride));
    const { re, im } = add(sums[0], sums[1]);
    const imbalance = size(subtract(sums[0], sums[1]));
    return { re, im, imbalance, magnitude, truncation, evaluations: 2 * pairs };
  };
}

function term({ t, weight, base, deviation }: Node, walk: Walk): Complex {
  const { strength, frequency, reference, linear } = walk;
  const exponent = complex(-frequency * t.im - strength * base.re, frequency * t.re - strength * base.im);
  const subtracted = exp(shift(exponent, -strength * reference));
  const z = scale(shift(deviation, -reference), -strength);
  if (size(z) < TAYLOR_RADIUS) {
    const rest = multiply(z, shift(multiply(z, polynomial(TAYLOR, z)), 1 - linear));
    return multiply(weight, multiply(subtracted, rest));
  }
  const whole = exp(subtract(exponent, scale(deviation, strength)));
  return multiply(weight, subtract(whole, multiply(subtracted, shift(scale(z, linear), 1))));
}

function placeNode(contour: Contour, logS: Complex): Node {
  const { path, alpha, step } = contour;
  const s = exp(logS);
  const weight = scale(s, step);
  if (path === 'origin') {
    const base = scale(multiply(s, s), contour.curvature);
    const small = logS.re < Math.log(SERIES_RADIUS);
    const deviation = small
      ? seriesLessBase(contour, s, logS)
      : subtract(difference(alpha, s, logS, log(subtract(ONE, s))), base);
    return { t: s, weight, base, deviation };
  }
  const outer = shift(s, 1);
  const logOuter = log(outer);
  const inverse = reciprocal(outer);
  if (path === 'arc') {
    const t = multiply(s, inverse);
    const logT = subtract(logS, logOuter);
    const small = logT.re < Math.log(SERIES_RADIUS);
    const deviation = small ? series(contour, t, logT) : difference(alpha, t, logT, scale(logOuter, -1));
    return { t, weight: scale(multiply(t, inverse), step), base: ZERO, deviation };
  }
  // g(t) = t^α g(1/t)
  const g =
    logOuter.re > -Math.log(SERIES_RADIUS)
      ? multiply(exp(scale(logOuter, alpha)), series(contour, inverse, scale(logOuter, -1)))
      : difference(alpha, outer, logOuter, logS);
  if (path === 'outer') return { t: outer, weight, base: ZERO, deviation: g };
  const gap = slopeGap(alpha);
  const jump = scale(expm1(complex(0, Math.PI * gap)), -1 / gap);
  return { t: s, weight, base: g, deviation: multiply(jump, exp(scale(logS, alpha))) };
}

/** φ(x), from ln x, with the larger power taken out so that nothing overflows for tiny x. */
function phi(alpha: number, logX: Complex): Complex {
  const gap = Math.abs(slopeGap(alpha));
  return scale(multiply(exp(scale(logX, Math.min(alpha, 2))), expm1(scale(logX, gap))), -1 / gap);
}

/** g(t), given the logarithm of its distance from 1 on the branch that is wanted. */
function difference(alpha: number, t: Complex, logT: Complex, logDistance: Complex): Complex {
  return subtract(scale(phi(alpha, logT), 2), add(phi(alpha, log(shift(t, 1))), phi(alpha, logDistance)));
}

function series({ alpha, series }: Contour, t: Complex, logT: Complex): Complex {
  const square = multiply(t, t);
  return add(scale(phi(alpha, logT), 2), multiply(square, polynomial(series, square)));
}

function seriesLessBase(contour: Contour, t: Complex, logT: Complex): Complex {
  if (contour.curvature === 0) return series(contour, t, logT);
  const square = multiply(t, t);
  const regular = multiply(multiply(square, square), polynomial(contour.series, square, 1));
  return add(scale(exp(scale(logT, contour.alpha)), 2 / (2 - contour.alpha)), regular);
}
