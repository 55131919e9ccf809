import { horner, TERMS } from './taylor';
import type { Wave } from './wave';

/** From here on the asymptotic series of a {@link PowerTail} is good to rounding. */
export const ASYMPTOTIC_FROM = 48;
const ASYMPTOTIC_TERMS = 32;

const waveTerms = new Float64Array(TERMS);

/**
 * F(x) = ∫₁^∞ t^(−α−1) K(xt) dt, for x ≥ 1: what a power law that starts abruptly adds to D.
 * It solves x F′ − α F = −K, which gives both its Taylor and its asymptotic series.
 */
export class PowerTail {
  /** The gₘ of F(x) ~ Re[exp(ix) · i k(x)/x · Σ gₘ (−i/x)^m], with k = 1, or √(2/πx) exp(−iπ/4) for d = 2. */
  readonly asymptotic = new Float64Array(ASYMPTOTIC_TERMS);
  private readonly centres: number[] = [];
  private readonly halves: number[] = [];
  private readonly steps: Float64Array[] = [];

  constructor(
    private readonly wave: Wave,
    readonly alpha: number,
  ) {
    const order = (wave.dim - 1) / 2;
    let hankel = wave.dim - 1;
    this.asymptotic[0] = 1;
    for (let m = 1; m < ASYMPTOTIC_TERMS; m++) {
      hankel *= (2 * m - 1) ** 2 / (8 * m);
      this.asymptotic[m] = (m + order + alpha) * this.asymptotic[m - 1] + hankel;
    }
  }

  /** Adds `weight` times the Taylor coefficients of F(x + half·t) to `out`, from `at` on. */
  addTaylor(weight: number, x: number, half: number, out: Float64Array, at: number): void {
    this.addSolution(weight * this.value(x), weight, x, half, out, at);
  }

  private addSolution(start: number, weight: number, x: number, half: number, out: Float64Array, at: number) {
    this.wave.taylor(x, half, waveTerms);
    const ratio = half / x;
    for (let n = 0, term = start; n < TERMS; n++) {
      out[at + n] += term;
      term = ((this.alpha - n) * term - weight * waveTerms[n]) * (ratio / (n + 1));
    }
  }

  private value(x: number): number {
    if (x >= ASYMPTOTIC_FROM) return this.asymptoticValue(x);
    if (this.steps.length === 0) this.march();
    let step = 0;
    while (this.centres[step] - this.halves[step] > x) step++;
    return horner(this.steps[step], 0, (x - this.centres[step]) / this.halves[step]);
  }

  /** Follows the equation down from the asymptotic range, one Taylor step at a time. */
  private march(): void {
    for (let x = ASYMPTOTIC_FROM, value = this.asymptoticValue(x); x >= 1; ) {
      const half = Math.min(0.75, x / 12);
      const step = new Float64Array(TERMS);
      this.addSolution(value, 1, x, half, step, 0);
      this.centres.push(x);
      this.halves.push(half);
      this.steps.push(step);
      value = horner(step, 0, -1);
      x -= half;
    }
  }

  private asymptoticValue(x: number): number {
    const y = -1 / (x * x);
    let even = 0;
    let odd = 0;
    for (let m = ASYMPTOTIC_TERMS - 2; m >= 0; m -= 2) {
      even = even * y + this.asymptotic[m];
      odd = odd * y + this.asymptotic[m + 1];
    }
    const [size, phase] = this.wave.dim === 1 ? [1, x] : [Math.sqrt(2 / (Math.PI * x)), x - Math.PI / 4];
    return (size / x) * ((odd / x) * Math.cos(phase) - even * Math.sin(phase));
  }
}
