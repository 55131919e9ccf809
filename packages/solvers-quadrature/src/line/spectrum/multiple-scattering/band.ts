import { add, type Complex, complex, multiply, scale, shift, ZERO } from '@screen/numerics/internal';
import {
  filonMoments,
  filonPanel,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
  placePanel,
} from '@screen/quadrature/internal';
import type { Rate } from './rate';

/** A function of z = x − iτ at x = t, or at x = f + t if `isFresnel`: f may be too large to add t to. */
export type Transform = (t: number, isFresnel: boolean) => Complex;

interface Panel {
  readonly centre: number;
  readonly half: number;
  /** Whether the factor 1 − cos fχ is left out of `rates`, for Filon weights to take. */
  readonly isFast: boolean;
  readonly nodes: Float64Array;
  readonly rates: Float64Array;
  /** ∫ w dχ. */
  total: number;
}

/** The Legendre series of a panel's rates times cosh τχ and sinh τχ. */
interface Expansion {
  readonly cosh: Float64Array;
  readonly sinh: Float64Array;
}

type Sum = { re: number; im: number };

/** The series of cos χz is good to rounding with this many terms, up to this |χz|. */
const MOMENTS = 13;
const SERIES_REACH = 2.5;

const row = () => new Float64Array(PANEL_SIZE);
const values = row();
const coefficients = row();

/** The scatterings with `from` < |χ| < `to`. */
export class Band {
  private readonly panels: Panel[] = [];
  /** For the lower edge e of each panel, and for `to`: ∫ w (χ/e)^2j dχ below e, from j = 1. Only if `from` is 0. */
  private readonly moments: { edge: number; sums: number[] }[] = [];

  constructor(
    private readonly rate: Rate,
    private readonly from: number,
    to: number,
  ) {
    let low = from || rate.edges[0];
    for (const edge of rate.edges) {
      const high = Math.min(edge, to);
      if (high > low) this.panels.push(this.panel(low, high));
      low = Math.max(low, high);
    }
    if (from === 0) this.sumMoments(rate.edges[0]);
  }

  /** 2 ∫ w cos χz dχ. For a band that starts at 0, where that may diverge, 2 ∫ w (cos χz − 1) dχ. */
  tilted(tilt: number): Transform {
    const { panels } = this;
    const { fresnel } = this.rate;
    const expansions: Expansion[] = [];
    const sum = { re: 0, im: 0 };
    return (t, isFresnel) => {
      const x = isFresnel ? fresnel + t : t;
      const beat = isFresnel ? t : t - fresnel;
      const first = this.firstBeyondSeries(Math.sqrt(x * x + tilt * tilt));
      sum.re = sum.im = 0;
      for (let i = panels.length - 1; i >= first; i--) {
        const panel = panels[i];
        expansions[i] ??= expand(panel, tilt);
        addWave(sum, panel, expansions[i], x, 1);
        if (panel.isFast) {
          addWave(sum, panel, expansions[i], beat, -0.5);
          addWave(sum, panel, expansions[i], x + fresnel, -0.5);
        }
        if (this.from === 0) sum.re -= panel.total;
      }
      return scale(add(sum, this.series(first, x, tilt)), 2);
    };
  }

  /** The transform at x = 0, where it is real. */
  growth(tilt: number): number {
    const first = this.firstBeyondSeries(Math.abs(tilt));
    let sum = this.series(first, 0, tilt).re;
    for (const panel of this.panels.slice(first)) {
      for (let i = 0; i < PANEL_SIZE; i++) values[i] = panel.rates[i] * Math.cosh(tilt * panel.nodes[i]);
      sum += this.integral(panel, values) - (this.from === 0 ? panel.total : 0);
    }
    return 2 * sum;
  }

  /** The first panel that the series of cos χz does not reach, for this |z|. */
  private firstBeyondSeries(modulus: number): number {
    let first = this.from === 0 ? this.panels.length : 0;
    while (first > 0 && this.moments[first].edge * modulus > SERIES_REACH) first--;
    return first;
  }

  /** ∫ w (cos χz − 1) dχ below a panel, from the moments: Σ ∫ w χ^2j dχ (−z²)^j/(2j)!. */
  private series(panel: number, x: number, tilt: number): Complex {
    if (this.from > 0) return ZERO;
    const { edge, sums } = this.moments[panel];
    const [re, im] = [x * edge, -tilt * edge];
    const minusSquare = complex(im * im - re * re, -2 * re * im);
    return sums.reduceRight(
      (sum, moment, j) => scale(multiply(shift(sum, moment), minusSquare), 1 / ((2 * j + 2) * (2 * j + 1))),
      ZERO,
    );
  }

  private panel(low: number, high: number): Panel {
    const { density, fresnel } = this.rate;
    const half = (high - low) / 2;
    const isFast = fresnel * half > 1;
    const nodes = panelNodes.map((node) => low + half * (1 + node));
    const rates = nodes.map((chi) => density(chi) * (isFast ? 1 : 2 * Math.sin((fresnel * chi) / 2) ** 2));
    const panel = { centre: low + half, half, isFast, nodes, rates, total: 0 };
    panel.total = this.integral(panel, rates);
    return panel;
  }

  /** ∫ w g dχ over a panel, from its `rates` times g. */
  private integral({ centre, half, isFast }: Panel, weighted: Float64Array): number {
    const { fresnel } = this.rate;
    legendreCoefficients(weighted, coefficients);
    const fast = isFast ? placePanel(filonPanel(coefficients, fresnel * half), half, fresnel * centre).re : 0;
    return 2 * half * coefficients[0] - fast;
  }

  private sumMoments(bottom: number): void {
    const { density, fresnel, lowSlope } = this.rate;
    // Below the first panel P is a power, and 1 − cos fχ is integrated term by term.
    const square = (fresnel * bottom) ** 2;
    const sums = Array.from({ length: MOMENTS }, (_, j) => {
      let sum = 0;
      for (let n = 1, term = square / 2; n <= MOMENTS; n++, term *= -square / (2 * n * (2 * n - 1))) {
        sum += term / (2 * (j + n) + 3 - lowSlope);
      }
      return density(bottom) * bottom * sum;
    });
    let below = { edge: bottom, sums };
    this.moments.push(below);
    for (const panel of this.panels) {
      const edge = panel.centre + panel.half;
      const shrink = (below.edge / edge) ** 2;
      let power = 1;
      values.set(panel.rates);
      const sums = below.sums.map((sum) => {
        for (let i = 0; i < PANEL_SIZE; i++) values[i] *= (panel.nodes[i] / edge) ** 2;
        power *= shrink;
        return sum * power + this.integral(panel, values);
      });
      below = { edge, sums };
      this.moments.push(below);
    }
  }
}

function expand({ nodes, rates }: Panel, tilt: number): Expansion {
  for (let i = 0; i < PANEL_SIZE; i++) {
    const rise = Math.expm1(tilt * nodes[i]);
    const sinh = (rise / 2) * (1 + 1 / (1 + rise));
    values[i] = rates[i] * (1 + rise - sinh);
    coefficients[i] = rates[i] * sinh;
  }
  return { cosh: legendreCoefficients(values, row()), sinh: legendreCoefficients(coefficients, row()) };
}

/** Adds `weight` times the integral of the rates times cos χ(x − iτ) = cosh τχ cos χx + i sinh τχ sin χx. */
function addWave(sum: Sum, { centre, half }: Panel, { cosh, sinh }: Expansion, x: number, weight: number) {
  if (x === 0) {
    sum.re += 2 * weight * half * cosh[0];
    return;
  }
  // `filonPanel` for both series at once and with no error estimate, as this loop is all the cost.
  const j = filonMoments(Math.abs(x) * half);
  let coshEven = 0;
  let coshOdd = 0;
  let sinhEven = 0;
  let sinhOdd = 0;
  for (let k = PANEL_SIZE - 2; k >= 0; k -= 2) {
    coshEven = cosh[k] * j[k] - coshEven;
    coshOdd = cosh[k + 1] * j[k + 1] - coshOdd;
    sinhEven = sinh[k] * j[k] - sinhEven;
    sinhOdd = sinh[k + 1] * j[k + 1] - sinhOdd;
  }
  const cos = Math.cos(x * centre);
  const sin = Math.sin(Math.abs(x) * centre);
  sum.re += 2 * weight * half * (coshEven * cos - coshOdd * sin);
  sum.im += 2 * weight * half * Math.sign(x) * (sinhEven * sin + sinhOdd * cos);
}
