import {
  add,
  type Complex,
  complex,
  exp,
  expm1,
  log,
  multiply,
  polynomial,
  scale,
  shift,
  size,
  subtract,
  ZERO,
} from '@screen/numerics/internal';
import type { Expansion, RatioRow, TrapezoidSum } from './kernels';
import { SERIES_RADIUS, slopeGap } from './second-difference';

/** ∫₀¹ F(b) dt/t, by the trapezoid rule in the v of {@link RatioRow}. */
export function ratioSum(row: RatioRow, expansions: readonly Expansion[]): TrapezoidSum {
  const { offset, decay, low, high, first, step, count } = row;
  const sums = [ZERO, ZERO];
  let magnitude = 0;
  let truncation = 0;
  for (let j = 0; j < count; j++) {
    const v = first + j * step;
    // t^−decay = 1 + odds. ln(odds) is v in the middle; `below` and `above` make both ends fall doubly exponentially.
    const below = Math.exp(low - v);
    const above = Math.exp(v - high);
    const odds = Math.exp(v - below + above);
    // |dt|/t for this step.
    const weight = ((step / decay) * (1 + below + above) * odds) / (1 + odds);
    const logB = add(offset, logSymmetricDifference(row, Math.log1p(odds) / decay));
    const term = scale(evaluate(expansions, logB), weight);
    sums[j & 1] = add(sums[j & 1], term);
    magnitude += size(term);
    if (j === 0 || j === count - 1) truncation += size(term);
  }
  const { re, im } = add(sums[0], sums[1]);
  return { re, im, imbalance: size(subtract(sums[0], sums[1])), magnitude, truncation, evaluations: count };
}

/** ln g(t) − β ln t at t = e^−u, where t itself may underflow. */
function logSymmetricDifference({ alpha, versine, series, decay }: RatioRow, u: number): Complex {
  const gap = slopeGap(alpha);
  const t = Math.exp(-u);
  if (t < SERIES_RADIUS) {
    const shortfall = Math.expm1(-Math.abs(gap) * u);
    const regular = scale(polynomial(series, complex(t * t)), gap > 0 ? 1 + shortfall : 1);
    return shift(log(shift(regular, (-2 * shortfall) / Math.abs(gap))), -decay * u);
  }
  const cross = scale(versine, 2 * t);
  const near = powerExcess(shift(cross, Math.expm1(-u) ** 2), gap);
  const far = powerExcess(subtract(complex((1 + t) ** 2), cross), gap);
  const difference = subtract(complex(2 * t * t * Math.expm1(gap * u)), add(near, far));
  return shift(log(scale(difference, 1 / gap)), (alpha / 2) * u);
}

/** x^α − x², from x². */
function powerExcess(square: Complex, gap: number): Complex {
  return multiply(square, expm1(scale(log(square), -gap / 2)));
}

/** F, from ln b. */
function evaluate(expansions: readonly Expansion[], argument: Complex): Complex {
  let sum = ZERO;
  for (const { from, to, origin, rate, lowest, coefficients } of expansions) {
    if (argument.re < from || argument.re >= to) continue;
    const exponent = multiply(rate, shift(argument, -origin));
    const value = polynomial(coefficients, exp(exponent));
    sum = add(sum, lowest === 0 ? value : multiply(value, exp(scale(exponent, lowest))));
  }
  return sum;
}
