import type { Budget, Estimate } from '@screen/core';
import { integrate } from '@screen/quadrature';
import { type StructureTable, tabulate } from '@screen/structure/internal';
import type { Axes } from '../axes';

/** In ln y. Below the first, y itself is lost in rounding. */
const CORE_EDGES = [-36, -24, -15, -9, -5, -2, 0];
/** How much a term of γ that is left out may be magnified in the spectrum. */
const SENSITIVITY = 8;
/** The relative rounding of γ, whose exponents reach about 1000. */
const ROUNDING = 2e-13;

/**
 * The scan spectrum at wavenumbers so high that both lags of γ lie beyond the table of D. There γ is a cusp
 * |η|^α plus a quadratic, and all is worked in x = ln k, so that k may be beyond double precision.
 */
export class FarSpectrum {
  /** The least k at which it holds. */
  readonly from: number;
  private readonly table: StructureTable;
  /** ln(q/k) for the least q on a scan line. */
  private readonly lnReach: number;

  constructor(
    private readonly axes: Axes,
    private readonly direction: number,
    private readonly budget: Budget,
  ) {
    const reach = axes.leastWavenumber(direction);
    this.table = tabulate(axes.screen.shape);
    this.lnReach = Math.log(reach);
    // A line reads the short lag from the table too, and needs it only to be far below every scale.
    const shortest = this.table.low.edge * (axes.screen.dim === 1 ? 1e6 : 1);
    this.from = Math.max(this.table.high.edge * Math.sqrt(axes.major), 100 / (shortest * reach));
  }

  /** γ at the lags that matter at x. Where it is small, no more than twice that of the variance lies beyond. */
  gamma(x: number): number {
    const lnQ = x + this.lnReach;
    return this.axes.screen.U * this.table.separatedGamma(-lnQ, lnQ - Math.log(this.axes.minor), 1);
  }

  /** The variance per unit of ln k, to within about `maxError`. */
  density(x: number, maxError: number): Estimate {
    const { table, axes } = this;
    const { U, dim } = axes.screen;
    if (dim === 1) return this.cosineTransform((lnY) => U * table.separatedGamma(lnY - x, x, 1), maxError);

    // A plane has a cheap spectrum if either term of γ can be left out.
    const lnQ = x + this.lnReach;
    const cusp = U * Math.abs(table.low.at(-lnQ));
    const shifts = [x - Math.log(axes.major) / 2, lnQ - Math.log(axes.minor)];
    const quadratic = U * Math.max(...shifts.map((b) => Math.abs(table.high.secondDifference(b, -lnQ, 1))));
    const { value, error } =
      cusp > quadratic
        ? this.cosineTransform((lnY) => U * this.structure(lnY - lnQ), maxError)
        : this.gaussianScan(x, maxError);
    const leftOut = Math.min(1, SENSITIVITY * Math.min(cusp, quadratic));
    return { value, error: error + leftOut * (Math.abs(value) + Math.exp(-this.gamma(x))) };
  }

  /** D in the gauge of the longest lags. */
  private structure(lnLag: number): number {
    const { table } = this;
    return table.low.at(lnLag) + table.gaugeShift(0, table.octaveOf(Infinity)) * Math.exp(2 * lnLag);
  }

  /** (2/π) ∫₀^∞ exp(−γ) cos y dy. */
  private cosineTransform(gamma: (lnY: number) => number, maxError: number): Estimate {
    const isFaint = gamma(0) < 1;
    const coherence = (lnY: number) => (isFaint ? Math.expm1(-gamma(lnY)) : Math.exp(-gamma(lnY)));
    const options = { tolerance: 0, absolute: maxError / 2, maxPanels: 40 };
    const core = integrate((t) => coherence(t) * Math.exp(t) * Math.cos(Math.exp(t)), CORE_EDGES, options);
    const rest = integrate((y) => coherence(Math.log(y)), [1, Infinity], { ...options, frequency: 1 });
    this.budget.spend(core.evaluations + rest.evaluations);
    const omitted = Math.abs(coherence(CORE_EDGES[0])) * Math.exp(CORE_EDGES[0]);
    return {
      value: (2 / Math.PI) * (core.re + rest.re),
      error: (2 / Math.PI) * (core.error + rest.error + omitted + ROUNDING * Math.abs(core.re)),
    };
  }

  /** The scan across the Gaussian I of a quadratic γ, by the logarithm of the tangent from the minor axis. */
  private gaussianScan(x: number, maxError: number): Estimate {
    const { table, direction } = this;
    const { minor, major, span, screen } = this.axes;
    const [along, across] = [Math.abs(Math.cos(direction)), Math.abs(Math.sin(direction))];
    const ray = (cos: number, sin: number, projection: number) => {
      if (projection === 0) return 0;
      const lnMu = x - Math.log(projection);
      const shift = Math.sqrt((cos * cos) / minor + (sin * sin) / major);
      const [parallel, normal] = [1, 0].map(
        (cosine) => screen.U * table.separatedGamma(-lnMu, lnMu + Math.log(shift), cosine),
      );
      if (!(parallel > 0 && normal > 0)) return 0;
      const skew = ((major - minor) * cos * sin) ** 2 / (minor * major);
      const exponent = (1 / parallel + skew / normal) / (4 * shift * shift);
      return Math.exp(-exponent) / (Math.sqrt(parallel) * Math.sqrt(normal));
    };
    const integrand = (t: number) => {
      const cos = 1 / Math.hypot(1, Math.exp(t));
      const sin = cos * Math.exp(t);
      const [first, second] = [1, -1].map((sign) => Math.abs(cos * along + sign * sin * across));
      const one = ray(cos, sin, first);
      return cos * sin * (one + (first === second ? one : ray(cos, sin, second)));
    };
    // The ridge of I is exp(−span) wide, and the scan line is parallel to the ray at `grazing`.
    const edges = [-span - 30, -span - 12, -span - 4, 4, 12, 30];
    for (let t = -span; t < 3; t += 4) edges.push(t);
    const grazing = Math.log(along / across);
    if (grazing > edges[0] && grazing < 30) edges.push(grazing);
    const weight = Math.sqrt(minor * major) / (2 * Math.PI);
    const options = { tolerance: ROUNDING, absolute: maxError / weight, maxPanels: 200 };
    const { re, error, evaluations } = integrate(
      integrand,
      edges.sort((a, b) => a - b),
      options,
    );
    this.budget.spend(evaluations);
    const ends = integrand(edges[0]) + integrand(30);
    return { value: weight * re, error: weight * (error + 2 * ends + ROUNDING * re) };
  }
}
