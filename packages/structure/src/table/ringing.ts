import type { Complex } from '@screen/numerics/internal';
import type { PowerTail } from './power-tail';
import { TERMS } from './taylor';
import type { Wave } from './wave';

/** P beside a break, as the power law that it locally is. */
export interface BreakSide {
  readonly density: number;
  readonly tail: PowerTail;
}

const terms = new Float64Array(TERMS);
const waveTerms = new Float64Array(TERMS);

/** The oscillation cos(μ₀r + …)/rⁿ that a break of P at μ₀ leaves in D/U. */
export class Ringing {
  /** The coefficients of its {@link envelope}. */
  readonly series = new Float64Array(TERMS);
  /** The table's polynomials hold the ringing below this lag, a power of two, and none of it beyond. */
  resolvedTo = 0;
  private readonly scale: number;

  constructor(
    private readonly wave: Wave,
    readonly mu: number,
    readonly below: BreakSide,
    readonly above: BreakSide,
  ) {
    this.scale = wave.measure * mu ** wave.dim;
    for (let m = 0; m < TERMS; m++) {
      this.series[m] =
        this.scale * (below.density * below.tail.asymptotic[m] - above.density * above.tail.asymptotic[m]);
    }
  }

  /** The ringing at r, for μ₀r ≥ 1. */
  at(r: number): number {
    this.addTaylor(r, 0, terms.fill(0), 0);
    return terms[0];
  }

  /** The slowly varying A of the ringing Re[A exp(iμ₀r)], from the first terms of its series for large μ₀r. */
  envelope(r: number, terms = this.mu * r > 3200 ? TERMS / 2 : TERMS): Complex {
    const x = this.mu * r;
    const { re, im } = this.wave.envelope(x, this.series, terms);
    return { re: -im / x, im: re / x };
  }

  /** The height of the ringing, for μ₀r ≳ 10. */
  amplitude(r: number): number {
    const { re, im } = this.envelope(r, 3);
    return Math.hypot(re, im);
  }

  /** Adds the Taylor coefficients of the ringing at r + half·t, for μ₀r ≥ 1. */
  addTaylor(r: number, half: number, out: Float64Array, at: number): void {
    const { mu, scale, below, above } = this;
    this.wave.taylor(mu * r, mu * half, waveTerms);
    if (below.density > 0) below.tail.addTaylor(scale * below.density, mu * r, mu * half, waveTerms, out, at);
    if (above.density > 0)
      above.tail.addTaylor(-scale * above.density, mu * r, mu * half, waveTerms, out, at);
  }
}
