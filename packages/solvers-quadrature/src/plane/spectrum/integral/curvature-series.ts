import { legendreToPowers } from '@screen/numerics/internal';
import {
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
} from '@screen/quadrature/internal';
import { type Ringing, type StructureTable, TERMS } from '@screen/structure/internal';
import { SERIES_TERMS as ROW } from '../../kernels';

/**
 * D is fitted over this part of b to either side: a panel of the table is too short for high derivatives.
 * A shallow spectrum can need the second. Each fit is checked.
 */
const FITS = [0.4, 0.15];
/** From this μ₀b on, the ringing of a break is taken out before the fit. */
const RINGING_APART = 2;

/** Ringing that turns by more than this within the reach of a patch is too fast for a series of degree 14. */
export const SERIES_RADIANS = { core: 7, withTail: 2 };

/**
 * D(b) − D(b + a)/2 − D(b − a)/2, in the gauge of b. Unlike a difference of values it is smooth to rounding,
 * and its quadratic part can be taken out exactly.
 */
export interface Curvature {
  /** The coefficients of (x/unit)^2p (y/unit)^2q, at SERIES_TERMS·p + q. */
  readonly series: Float64Array;
  readonly unit: number;
  /** The ringing that is still to be added, as waves along x. */
  readonly waves: readonly Ringing[];
}

/**
 * Of the ringing that is far enough out to be told from the rest of D, the result holds what is
 * `kept`. It is `undefined` if D is too rough around b for a polynomial.
 */
export function curvatureSeries(
  table: StructureTable,
  kept: readonly Ringing[],
  b: number,
  unit: number,
  isCore: boolean,
): Curvature | undefined {
  const apart = table.ringings.filter(({ mu }) => mu * b > RINGING_APART);
  const taylor =
    fit(table, apart, b, FITS[0], unit) ??
    (2 * unit < FITS[1] * b ? fit(table, apart, b, FITS[1], unit) : undefined);
  if (!taylor) return undefined;

  const wanted = apart.filter((ringing) => kept.includes(ringing));
  const waves = wanted.filter(({ mu }) => mu * unit > SERIES_RADIANS[isCore ? 'core' : 'withTail']);
  for (const ringing of wanted) if (!waves.includes(ringing)) ringing.addTaylor(b, unit, taylor, 0);

  const series = new Float64Array(ROW * ROW);
  for (let q = 0; q < ROW; q++) {
    for (let p = q === 0 ? 1 : 0; p + q < ROW; p++) series[p * ROW + q] = -taylor[2 * p];
    raiseAcross(taylor, q, unit / b);
  }
  return { series, unit, waves };
}

/**
 * A function of the distance √((r + x)² + y²) is Σ g_q(x) y^2q, and g_(q+1) = g_q′/(2(q + 1)(r + x)). This turns
 * the Taylor coefficients of g_q into those of the next. x and y are in units of `ratio`·r.
 */
function raiseAcross(taylor: Float64Array, q: number, ratio: number): void {
  for (let n = 0, below = 0; n < TERMS - 1; below = taylor[n++]) {
    taylor[n] = ratio * (((n + 1) * taylor[n + 1]) / (2 * (q + 1)) - below);
  }
}

/** The coefficients of uⁿ in D(b + unit·u) less the ringing `apart`, if a polynomial holds it over `share` of b. */
function fit(table: StructureTable, apart: readonly Ringing[], b: number, share: number, unit: number) {
  const gauge = table.octaveOf(b);
  const samples = panelNodes.map((node) => {
    const r = b * (1 + share * node);
    const held = apart.filter(({ resolvedTo }) => r < resolvedTo);
    return held.reduce((sum, ringing) => sum - ringing.at(r), table.value(r, gauge));
  });
  const legendre = legendreCoefficients(samples, new Float64Array(PANEL_SIZE));
  const size = legendre.reduce((sum, term) => sum + Math.abs(term), 0);
  if (interpolationError(legendre) > 1e-10 * size) return undefined;
  return legendreToPowers(legendre).map((term, n) => term * (unit / (share * b)) ** n);
}

const rows = new Float64Array(PANEL_SIZE * ROW);
const terms = new Float64Array(TERMS);

/** U times the curvature, as a series in (y/unit)² for each x. The result lasts until the next call. */
export function curvatureRows(
  { series, unit, waves }: Curvature,
  U: number,
  b: number,
  xs: Float64Array,
): Float64Array {
  for (let i = 0; i < PANEL_SIZE; i++) {
    const square = (xs[i] / unit) ** 2;
    for (let q = 0; q < ROW; q++) {
      let sum = 0;
      for (let p = ROW - 1 - q; p >= 0; p--) sum = sum * square + series[p * ROW + q];
      rows[i * ROW + q] = U * sum;
    }
  }
  for (const ringing of waves) {
    const centre = ringing.at(b);
    for (let i = 0; i < PANEL_SIZE; i++) {
      rows[i * ROW] += U * centre;
      for (const r of [b - xs[i], b + xs[i]]) {
        ringing.addTaylor(r, unit, terms.fill(0), 0);
        // Across b the distance changes only as y²/2r, so the terms up to y⁶ are enough.
        for (let q = 0; q < 4; q++) {
          rows[i * ROW + q] -= (U * terms[0]) / 2;
          raiseAcross(terms, q, unit / r);
        }
      }
    }
  }
  return rows;
}
