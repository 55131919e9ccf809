import type { Estimate } from '@screen/core';
import { regularPowerLawConstant, type Screen } from '@screen/structure';
import type { RouteContext } from '../route';
import {
  type Complex,
  complex,
  exp,
  log,
  multiply,
  ONE,
  scale,
  shift,
  size,
  subtract,
  ZERO,
} from './complex';
import type { Expansion, TrapezoidSum } from './kernels';
import { radialExpansions } from './radial-integral';
import { differenceAtOne, smallRatioSeries } from './second-difference';

const MAX_ACCURACY = 37;
/** How far the angle between η and μ dips below the real axis, to pass the pole at a right angle. */
const DETOUR = 0.35;

/**
 * S4 of one power law. Along each ray η = tμ the integral over |η||μ| is one special function F,
 * which leaves a smooth integral over t, and in two dimensions one over the angle between them.
 */
export function powerLawS4({ dim, U }: Screen, p: number, context: RouteContext): Estimate {
  const rows = new Rows(dim, U, p, context);
  const variance = dim === 1 ? lineVariance(rows) : planeVariance(rows);
  const value = Math.sqrt(Math.max(variance.value, 0));
  const error = variance.error / (value + Math.sqrt(Math.max(variance.value - variance.error, 0)));
  return { value, error: error >= 0 ? error : Infinity, evaluations: variance.evaluations };
}

/** Integrals over t, at one angle each. */
class Rows {
  readonly alpha: number;
  readonly logStrength: number;
  /** g t^−β falls as t to this power. */
  readonly decay: number;
  /** Each integral is good to e^−accuracy of its magnitude. */
  readonly accuracy: number;
  private readonly expansions: readonly Expansion[];

  constructor(
    dim: 1 | 2,
    U: number,
    p: number,
    private readonly context: RouteContext,
  ) {
    this.alpha = p - dim;
    const beta = this.alpha / 2;
    this.logStrength = Math.log(U) + Math.log(regularPowerLawConstant(dim, p));
    this.decay = Math.min(beta, 2 - beta);
    this.accuracy = Math.min(
      MAX_ACCURACY,
      3 * dim - Math.log(Math.min(context.tolerance, 1e-2) * this.decay),
    );
    const phase = (Math.PI / 2) * beta + (dim - 1) * 0.2;
    this.expansions = radialExpansions(dim, beta, phase, this.accuracy, context.kernels.powerLaw);
  }

  /** ∫₀¹ F(ln(U C h t^−β) − β·logFrequency) dt/t, at the angle of the given versine. */
  integrate(versine: Complex, logFrequency: Complex): TrapezoidSum {
    const { alpha, decay, accuracy } = this;
    const offset = shift(scale(logFrequency, -alpha / 2), this.logStrength);
    const top = Math.max(0, offset.re + Math.log(differenceAtOne(alpha)) + alpha);
    const low = Math.log(decay) - 2;
    const high = top + Math.log1p(top) + 2;
    const step = 8 / (accuracy + 2);
    const first = low - Math.log(accuracy);
    const count = 2 * Math.ceil((high + Math.log(accuracy) - first) / step / 2 + 0.5);
    const series = smallRatioSeries(alpha, subtract(ONE, versine));
    const row = { alpha, versine, series, offset, decay, low, high, first, step, count };
    this.context.budget.spend(count);
    return this.context.kernels.powerLaw.ratioSum(row, this.expansions);
  }
}

function rowError({ imbalance, magnitude, truncation }: TrapezoidSum, accuracy: number): number {
  return (imbalance / magnitude) * imbalance + truncation + (Math.exp(-accuracy) + 2e-15) * magnitude;
}

/** S4² = (2/π) Re[i ∫ F dt/t] */
function lineVariance(rows: Rows) {
  const row = rows.integrate(ZERO, complex(0, -Math.PI / 2));
  const error = (2 / Math.PI) * rowError(row, rows.accuracy);
  return { value: (-2 / Math.PI) * row.im, error, evaluations: row.evaluations };
}

/** S4² = (2/π) Re ∫ (−i cos θ)^−2 ∫ F dt/t dθ, from θ = 0 to π/2. */
function planeVariance(rows: Rows) {
  const { accuracy } = rows;
  const level = Math.max(0, rows.logStrength) / rows.decay;
  const step = 1.2 / (accuracy + 2);
  let value = 0;
  let error = 0;
  let evaluations = 0;
  for (let v = step / 2; Math.sinh(v) < accuracy + 3; v += step) {
    const tau = Math.PI / (1 + Math.exp(Math.sinh(v)));
    const speed = step * Math.cosh(v) * tau * (1 - tau / Math.PI);
    const half = complex(tau / 2, (-DETOUR / 2) * Math.sin(tau));
    const sine = complex(Math.sin(half.re) * Math.cosh(half.im), Math.cos(half.re) * Math.sinh(half.im));
    const versine = scale(multiply(sine, sine), 2);
    const logFrequency = log(complex(-versine.im, versine.re - 1));
    const weight = multiply(exp(scale(logFrequency, -2)), complex(speed, -speed * DETOUR * Math.cos(tau)));
    const row = rows.integrate(versine, logFrequency);
    value += multiply(weight, shift(row, level)).re;
    error += size(weight) * rowError(row, accuracy);
    evaluations += row.evaluations;
  }
  return { value: (2 / Math.PI) * value, error: (2 / Math.PI) * error, evaluations };
}
