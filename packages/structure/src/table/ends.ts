import { exprel } from '@screen/special-functions';

/** (x^power − 1)/power, for x = exp(log). */
function grown(power: number, log: number): number {
  return log * exprel(power * log);
}

/** x² (x^(α−2) − 1)/(α − 2) · exp(shift), arranged so that no factor overflows before the product does. */
function bend(alpha: number, log: number, shift: number): number {
  const excess = alpha - 2;
  return excess * log > 0
    ? Math.exp(alpha * log + shift) * grown(-excess, log)
    : Math.exp(2 * log + shift) * grown(excess, log);
}

/** Below the table D is a r^α + b r², matched in value and slope at r₀, in the gauge of the first octave. */
export class LowEnd {
  readonly logEdge: number;

  /** `value` and `slope` are D and r D′ at the edge. */
  constructor(
    readonly edge: number,
    readonly alpha: number,
    readonly value: number,
    readonly slope: number,
  ) {
    this.logEdge = Math.log(edge);
  }

  at(logLag: number): number {
    const log = logLag - this.logEdge;
    return this.value * Math.exp(2 * log) + (this.slope - 2 * this.value) * bend(this.alpha, log, 0);
  }
}

/** Above the table D is a r^α + b r² + c, matched up to its curvature, in the gauge of the last octave. */
export class HighEnd {
  readonly logEdge: number;
  /** r² D″ − r D′ at the edge. */
  readonly excess: number;

  /** `value`, `slope` and `curvature` are D, r D′ and r² D″ at the edge. */
  constructor(
    readonly edge: number,
    readonly alpha: number,
    readonly value: number,
    readonly slope: number,
    curvature: number,
  ) {
    this.logEdge = Math.log(edge);
    this.excess = curvature - slope;
  }

  at(logLag: number): number {
    const { alpha } = this;
    const log = logLag - this.logEdge;
    const square = grown(2, log);
    const power =
      alpha < 1 ? (grown(alpha, log) - square) / (alpha - 2) : (bend(alpha, log, 0) - square) / alpha;
    return this.value + this.slope * square + this.excess * power;
  }

  /** s² [D″ cos²θ + (D′/r) sin²θ] at r: the second difference of D for a step s ≪ r at the angle θ. */
  secondDifference(logLag: number, logStep: number, cosine: number): number {
    const log = logLag - this.logEdge;
    const step = 2 * (logStep - this.logEdge);
    const along = cosine * cosine * Math.exp(step + (this.alpha - 2) * log);
    return this.slope * Math.exp(step) + this.excess * (bend(this.alpha, log, step - 2 * log) + along);
  }
}
