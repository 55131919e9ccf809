import { HANKEL_SERIES } from '@screen/special-functions/internal';
import { horner, RECIPROCALS, TERMS } from './taylor';
import type { Wave } from './wave';

/** From here on the asymptotic series of a {@link PowerTail} is good to rounding. */
export const ASYMPTOTIC_FROM = 48;
const ASYMPTOTIC_TERMS = 32;

/** The points at which F is expanded on the way down to 1. Each series reaches the next point. */
const STEPS = [ASYMPTOTIC_FROM];
for (let x = ASYMPTOTIC_FROM; x >= 1; STEPS.push(x)) x -= Math.min(1, x / 10);

const waveTerms = new Float64Array(TERMS);
const wavesAtSteps = new Map<Wave, Float64Array>();

/** The Taylor series of K at each of {@link STEPS}, which no slope changes. */
function waveAtSteps(wave: Wave): Float64Array {
  let series = wavesAtSteps.get(wave);
  if (series) return series;
  series = new Float64Array((STEPS.length - 1) * TERMS);
  for (let step = 0; step + 1 < STEPS.length; step++) {
    wave.taylor(STEPS[step], STEPS[step] - STEPS[step + 1], waveTerms);
    series.set(waveTerms, step * TERMS);
  }
  wavesAtSteps.set(wave, series);
  return series;
}

/**
 * F(x) = ∫₁^∞ t^(−α−1) K(xt) dt, for x ≥ 1: what a power law that starts abruptly adds to D.
 * It solves x F′ − α F = −K, which gives both its Taylor and its asymptotic series.
 */
export class PowerTail {
  /** The gₘ of F(x) ~ Re[exp(ix) · i k(x)/x · Σ gₘ (−i/x)^m], with k = 1, or √(2/πx) exp(−iπ/4) for d = 2. */
  readonly asymptotic = new Float64Array(ASYMPTOTIC_TERMS);
  /** The Taylor series of F at each of {@link STEPS}. */
  private marched: Float64Array | undefined;

  constructor(
    private readonly wave: Wave,
    readonly alpha: number,
  ) {
    const order = (wave.dim - 1) / 2;
    this.asymptotic[0] = 1;
    for (let m = 1; m < ASYMPTOTIC_TERMS; m++)
      this.asymptotic[m] = (m + order + alpha) * this.asymptotic[m - 1] + (wave.dim - 1) * HANKEL_SERIES[m];
  }

  /** Adds `weight` times the Taylor coefficients of F(x + half·t) to `out`, from `at` on, given those of K. */
  addTaylor(
    weight: number,
    x: number,
    half: number,
    wave: Float64Array,
    out: Float64Array,
    at: number,
  ): void {
    this.addSolution(weight * this.value(x), weight, half / x, wave, 0, out, at);
  }

  private addSolution(
    start: number,
    weight: number,
    ratio: number,
    wave: Float64Array,
    from: number,
    out: Float64Array,
    at: number,
  ): void {
    const { alpha } = this;
    for (let n = 0, term = start; n < TERMS; n++) {
      out[at + n] += term;
      const factor = ratio * RECIPROCALS[n + 1];
      term = (alpha - n) * factor * term - weight * factor * wave[from + n];
    }
  }

  private value(x: number): number {
    if (x >= ASYMPTOTIC_FROM) return this.asymptoticValue(x);
    this.marched ??= this.march();
    let step = Math.floor(ASYMPTOTIC_FROM - x);
    while (STEPS[step + 1] > x) step++;
    return horner(this.marched, step * TERMS, (x - STEPS[step]) / (STEPS[step] - STEPS[step + 1]));
  }

  /** Follows the equation down from the asymptotic range, one Taylor step at a time. */
  private march(): Float64Array {
    const series = new Float64Array((STEPS.length - 1) * TERMS);
    const wave = waveAtSteps(this.wave);
    for (let step = 0, value = this.asymptoticValue(STEPS[0]); step + 1 < STEPS.length; step++) {
      const ratio = (STEPS[step] - STEPS[step + 1]) / STEPS[step];
      this.addSolution(value, 1, ratio, wave, step * TERMS, series, step * TERMS);
      value = horner(series, step * TERMS, -1);
    }
    return series;
  }

  private asymptoticValue(x: number): number {
    const { re, im } = this.wave.envelope(x, this.asymptotic, ASYMPTOTIC_TERMS);
    return -(im * Math.cos(x) + re * Math.sin(x)) / x;
  }
}
