import { complex, multiply, shift, ZERO } from '@screen/numerics/internal';
import { TERMS } from '@screen/structure/internal';
import type { Task } from '../task';

/** The trapezoid step through the saddle, in units of 1/√a, and the steps that reach exp(−36). */
const STEP = 0.5;
const STEPS = 12;

/**
 * The factor of exp(−γ) that is analytic at η = 0: exp(−a η² − b η⁴ − …). Far out its transform is
 * exponentially small, which no sum along the real axis resolves; a sum through the saddle point does.
 */
export class GaussianCore {
  /** a, b, … in the variable y = μη. */
  private readonly coefficients: number[] = [];
  /** The transform falls as exp(−depth). It is negative where the factor grows instead. */
  readonly depth: number;

  constructor(private readonly task: Task) {
    const { table, screen, mu, plan } = task;
    const taylor = table.expand(mu, 1 / mu);
    for (const { ringing, averagedFrom } of plan) {
      if (averagedFrom === Infinity && mu >= ringing.resolvedTo) ringing.addTaylor(mu, 1 / mu, taylor, 0);
    }
    taylor[2] -= table.gaugeShift(table.octaveOf(1 / mu), table.octaveOf(mu)) / (mu * mu);
    for (let n = 2; n < TERMS; n += 2) this.coefficients.push(-screen.U * taylor[n]);
    this.depth = 1 / (4 * this.coefficients[0]);
  }

  /** ∫ exp(−a y² − …) cos y dy over the whole line. It is only bounded where it is below `negligible`. */
  transform(negligible: number): { value: number; error: number } {
    const { coefficients, depth } = this;
    if (depth < 0 || depth === Infinity) return { value: 0, error: 0 };
    const width = 2 * Math.sqrt(depth);
    // The Gaussian alone gives √π·width·exp(−depth). The 0.7 leaves room for the higher terms.
    const bound = 2 * width * Math.exp(-0.7 * depth);
    if (bound <= negligible) return { value: 0, error: bound };

    const height = 2 * depth;
    let value = 0;
    let error = 0;
    for (let step = 0; step <= STEPS; step++) {
      const x = step * STEP * width;
      const square = complex(x * x - height * height, 2 * x * height);
      const { re, im } = coefficients.reduceRight((sum, term) => multiply(shift(sum, term), square), ZERO);
      const size = (step === 0 ? 1 : 2) * STEP * width * Math.exp(-re - height);
      const lastTerm =
        coefficients[coefficients.length - 1] * (x * x + height * height) ** coefficients.length;
      value += size * Math.cos(x - im);
      error += size * (step === STEPS ? 1 : Math.abs(lastTerm) + 1e-14 * depth);
    }
    return { value, error };
  }

  /** The mean of P over the transform of exp(−a y²), about μ; unless that reaches a break or the origin. */
  smoothedDensity(): number | undefined {
    const { task } = this;
    const { mu, plan } = task;
    const step = (mu * STEP) / Math.sqrt(this.depth);
    const reach = step * STEPS;
    if (!(reach < 0.9 * mu) || plan.some(({ ringing }) => Math.abs(ringing.mu - mu) < reach))
      return undefined;
    let sum = task.density(mu);
    for (let n = 1; n <= STEPS; n++) {
      sum += Math.exp(-((n * STEP) ** 2)) * (task.density(mu - n * step) + task.density(mu + n * step));
    }
    return (sum * STEP) / Math.sqrt(Math.PI);
  }
}
