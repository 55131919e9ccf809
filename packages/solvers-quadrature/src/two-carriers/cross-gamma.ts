import type { SecondCarrier } from '@screen/core/internal';
import type { Screen } from '@screen/structure';
import {
  gammaWithRinging,
  type StructureTable,
  tabulate,
  trueStructure,
  valueWithRinging,
} from '@screen/structure/internal';

/** A sharp inner scale rings for long. To this many radians the table holds that, which is far quicker than adding it. */
const CUT_OFF_REACH = 2048;

/**
 * γ₁₂(η) at one wavenumber. With μ± = |1 ± b| μ/2, and the γ of one carrier, which loses no digits as η grows,
 *
 *     γ₁₂(η) = γ₁₂(0) + a [γ(η, μ₊) − γ(η, μ₋)],     γ₁₂(0) = [D(μ) + a² D(bμ)]/2 − a [D(μ₊) − D(μ₋)].
 *
 * A multiple of r² in D cancels in γ. In γ₁₂(0) it leaves (1 − ab)² μ²/2: the two carriers are refracted apart.
 */
export class CrossGamma {
  readonly table: StructureTable;
  /** μ₋ and μ₊, the lags at which γ₁₂ has a cusp. */
  readonly inner: number;
  readonly outer: number;
  /** aU. */
  readonly weight: number;
  readonly atZero: number;

  constructor(
    { U, shape }: Screen,
    { a, b }: SecondCarrier,
    readonly mu: number,
  ) {
    const isCutOff = shape.highSlope === Infinity && shape.breaks.length > 0;
    this.table = tabulate(shape, isCutOff ? CUT_OFF_REACH : undefined);
    this.inner = (Math.abs(1 - b) * mu) / 2;
    this.outer = ((1 + b) * mu) / 2;
    this.weight = a * U;
    const gauge = this.table.octaveOf(this.outer);
    const D = (r: number) => valueWithRinging(this.table, r, gauge);
    // In air ab is 1 but for rounding, and the true D may be infinite.
    const isRefracted = Math.abs(1 - a * b) > Number.EPSILON;
    const leftOut = isRefracted ? (1 - a * b) ** 2 * (trueStructure(shape, mu) - D(mu)) : 0;
    this.atZero = U * ((D(mu) + a * a * D(b * mu) + leftOut) / 2 - a * (D(this.outer) - D(this.inner)));
  }

  /** For η ≥ 0. */
  at(eta: number): number {
    return this.atZero + this.weight * (this.gamma(eta, this.outer) - this.gamma(eta, this.inner));
  }

  private gamma(eta: number, cusp: number): number {
    const small = Math.min(eta, cusp);
    const large = Math.max(eta, cusp);
    return small && gammaWithRinging(this.table, small, large, large - small, large + small, 1);
  }
}
