import {
  add,
  type Complex,
  complex,
  exp,
  multiply,
  polynomial,
  scale,
  shift,
  size,
  subtract,
  ZERO,
} from '@screen/numerics/internal';
import { type Node, placeNode } from './contour-nodes';
import type { Contour, PathIntegrand, TrapezoidSum } from './kernels';

/** A sum that has not ended after so many pairs of nodes has left its valley. */
const MAX_PAIRS = 4096;
const TAYLOR_RADIUS = 0.25;
/** (e^z − 1 − z)/z² */
const TAYLOR = [2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600].flatMap(
  (factorial) => [1 / factorial, 0],
);

export function contourSum(contour: Contour): (integrand: PathIntegrand) => TrapezoidSum {
  const nodes = new Map<number, Node>();
  function node(index: number): Node {
    const known = nodes.get(index) ?? placeNode(contour, complex(index * contour.step, contour.angle));
    nodes.set(index, known);
    return known;
  }

  return (integrand) => {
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
          const value = term(node(2 * pair + parity), integrand);
          surprise += size(subtract(value, scale(last[parity], ratio)));
          sums[parity] = add(sums[parity], value);
          last[parity] = value;
        }
        const now = size(last[0]) + size(last[1]);
        magnitude += now;
        if (++pairs > MAX_PAIRS) surprise = NaN;
        else if (direction * (until - pair) > 0 || now > before) continue;
        const residual = surprise / (1 - Math.max(ratio, now && now / before)) ** 2;
        if (residual > Math.max(integrand.floor, integrand.precision * magnitude)) continue;
        truncation += residual;
        break;
      }
      for (const parity of [0, 1]) sums[parity] = add(sums[parity], scale(last[parity], ratio / (1 - ratio)));
    }

    const stride = 2 * contour.step;
    const first = Math.floor(integrand.from / stride);
    march(first, Math.ceil(integrand.to / stride), 1, contour.path === 'arc' ? Math.exp(-stride) : 0);
    march(first - 1, first - 2, -1, Math.exp(-integrand.power * stride));
    const { re, im } = add(sums[0], sums[1]);
    const imbalance = size(subtract(sums[0], sums[1]));
    return { re, im, imbalance, magnitude, truncation, evaluations: 2 * pairs };
  };
}

function term({ t, weight, base, deviation }: Node, integrand: PathIntegrand): Complex {
  const { strength, frequency, reference, linear } = integrand;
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
