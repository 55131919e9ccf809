import type { SecondCarrier } from '@screen/core/internal';
import type { Screen } from '@screen/structure';
import {
  gammaWithRinging,
  type StructureTable,
  tabulate,
  trueStructure,
  valueWithRinging,
} from '@screen/structure/internal';

/** Up to this multiple of μ₊, the differences of D lose at most eight digits, and take half the time of two γ. */
const NEAR = 1e4;

/**
 * γ₁₂(η) at one wavenumber. With μ± = |1 ± b| μ/2, and the γ of one carrier,
 *
 *     γ₁₂(η) = γ₁₂(0) + a [γ(η, μ₊) − γ(η, μ₋)],     γ₁₂(0) = [D(μ) + a² D(bμ)]/2 − a [D(μ₊) − D(μ₋)].
 *
 * A multiple of r² in D cancels in γ. In γ₁₂(0) it leaves (1 − ab)² μ²/2: the two carriers are refracted apart.
 */
export class CrossGamma {
  /** μ₋ and μ₊, the lags at which γ₁₂ has a cusp. */
  readonly inner: number;
  readonly outer: number;
  readonly table: StructureTable;
  readonly atZero: number;
  private readonly weight: number;
  private readonly gauge: number;
  /** The part of γ₁₂ that does not depend on η, in that gauge. */
  private readonly constant: number;

  constructor(
    screen: Screen,
    { a, b }: SecondCarrier,
    readonly mu: number,
  ) {
    this.inner = (Math.abs(1 - b) * mu) / 2;
    this.outer = ((1 + b) * mu) / 2;
    this.table = tabulate(screen.shape);
    this.gauge = this.table.octaveOf(this.outer);
    this.weight = a * screen.U;
    // In air ab is 1 but for rounding, and the true D may be infinite.
    const isRefracted = Math.abs(1 - a * b) > Number.EPSILON;
    const leftOut = isRefracted ? trueStructure(screen.shape, mu) - this.structure(mu) : 0;
    this.constant =
      (screen.U * (this.structure(mu) + a * a * this.structure(b * mu) + (1 - a * b) ** 2 * leftOut)) / 2;
    this.atZero = this.at(0);
  }

  /** For η ≥ 0. */
  at(eta: number): number {
    const { inner, outer, weight } = this;
    if (eta > NEAR * outer) return this.atZero + weight * (this.gamma(outer, eta) - this.gamma(inner, eta));
    return this.constant - (weight / 2) * (this.pair(outer, eta) - this.pair(inner, eta));
  }

  private pair(cusp: number, eta: number): number {
    return this.structure(eta + cusp) + this.structure(Math.abs(eta - cusp));
  }

  private structure(r: number): number {
    return valueWithRinging(this.table, r, this.gauge);
  }

  private gamma(cusp: number, eta: number): number {
    return gammaWithRinging(this.table, cusp, eta, eta - cusp, eta + cusp, 1);
  }
}
