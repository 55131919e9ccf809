import {
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
} from '@screen/quadrature/internal';
import { type Ripple, type StructureTable, TERMS } from '@screen/structure/internal';
import { SERIES_TERMS as ROW } from '../../kernels';

const DEGREE = 2 * (ROW - 1);
/**
 * D is fitted over this part of b to either side: a panel of the table is too short for high derivatives.
 * A shallow spectrum can need the second.
 */
const FITS = [0.4, 0.15];
/** From this μ₀b on, a ripple is taken out before the fit. */
const RIPPLE_APART = 2;

/** A ripple that turns by more than this within the reach of a patch would outrun its series. */
export const SERIES_RADIANS = { core: 7, open: 2 };

/**
 * D(b) − D(b + a)/2 − D(b − a)/2, in the gauge of b. Unlike a difference of values it is smooth to rounding,
 * and its quadratic part can be taken out exactly.
 */
export interface Curvature {
  /** The coefficients of (x/unit)^2p (y/unit)^2q, at SERIES_TERMS·p + q. */
  readonly series: Float64Array;
  readonly unit: number;
  /** The ripples that are still to be added, as waves along x. */
  readonly waves: readonly Ripple[];
}

/**
 * Of the ripples that are far enough out to be told from the rest of D, the result holds those that are
 * `kept`. It is `undefined` if D is too rough around b for a polynomial.
 */
export function curvatureSeries(
  table: StructureTable,
  kept: readonly Ripple[],
  b: number,
  unit: number,
  isCore: boolean,
): Curvature | undefined {
  const apart = table.ripples.filter(({ mu }) => mu * b > RIPPLE_APART);
  const taylor =
    fit(table, apart, b, FITS[0], unit) ??
    (2 * unit < FITS[1] * b ? fit(table, apart, b, FITS[1], unit) : undefined);
  if (!taylor) return undefined;

  const wanted = apart.filter((ripple) => kept.includes(ripple));
  const waves = wanted.filter(({ mu }) => mu * unit > SERIES_RADIANS[isCore ? 'core' : 'open']);
  for (const ripple of wanted) if (!waves.includes(ripple)) ripple.addTaylor(b, unit, taylor, 0);

  const powers = stepPowers();
  const series = new Float64Array(ROW * ROW);
  for (let p = 0; p < ROW; p++) {
    for (let q = 0; p + q < ROW; q++) {
      for (let n = 2 * (p + q), shrink = 1; n > 0; n--, shrink *= unit / b) {
        series[p * ROW + q] -= taylor[n] * powers[n][2 * p * ROW + q] * shrink;
      }
    }
  }
  return { series, unit, waves };
}

/** The coefficients of uⁿ in D(b + unit·u) less the ripples `apart`, if a polynomial holds it over `share` of b. */
function fit(table: StructureTable, apart: readonly Ripple[], b: number, share: number, unit: number) {
  const gauge = table.octaveOf(b);
  const samples = panelNodes.map((node) => {
    const r = b * (1 + share * node);
    const held = apart.filter(({ resolvedTo }) => r < resolvedTo);
    return held.reduce((sum, ripple) => sum - ripple.at(r), table.value(r, gauge));
  });
  const legendre = legendreCoefficients(samples, new Float64Array(PANEL_SIZE));
  const size = legendre.reduce((sum, term) => sum + Math.abs(term), 0);
  if (interpolationError(legendre) > 1e-10 * size) return undefined;
  return monomials(legendre).map((term, n) => term * (unit / (share * b)) ** n);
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
  for (const ripple of waves) {
    const centre = ripple.at(b);
    for (let i = 0; i < PANEL_SIZE; i++) {
      for (const r of [b - xs[i], b + xs[i]]) {
        // y lengthens r by y²/2r − y⁴/8r³ + y⁶/16r⁵.
        const step = (unit * unit) / (2 * r);
        const ratio = step / r;
        ripple.addTaylor(r, step, terms.fill(0), 0);
        rows[i * ROW] += (U * (centre - terms[0])) / 2;
        rows[i * ROW + 1] -= (U * terms[1]) / 2;
        rows[i * ROW + 2] -= (U * (terms[2] - (terms[1] * ratio) / 2)) / 2;
        rows[i * ROW + 3] -= (U * (terms[3] - terms[2] * ratio + (terms[1] * ratio * ratio) / 2)) / 2;
      }
    }
  }
  return rows;
}

/** Clenshaw's recurrence, on polynomials. */
function monomials(legendre: Float64Array): Float64Array {
  let next = new Float64Array(TERMS);
  let afterNext = new Float64Array(TERMS);
  for (let k = PANEL_SIZE - 1; k >= 0; k--) {
    for (let n = TERMS - 1; n >= 0; n--) {
      const raised = n > 0 ? ((2 * k + 1) / (k + 1)) * next[n - 1] : legendre[k];
      afterNext[n] = raised - ((k + 1) / (k + 2)) * afterNext[n];
    }
    [next, afterNext] = [afterNext, next];
  }
  return next;
}

let powersOfStep: Float64Array[] | undefined;

/** The powers of u = √((1 + x)² + y²) − 1, each as coefficients of x^i y^2q at ROW·i + q. */
function stepPowers(): Float64Array[] {
  if (powersOfStep) return powersOfStep;
  const polynomial = (terms: Record<number, number>) =>
    Object.assign(new Float64Array((DEGREE + 1) * ROW), terms);
  // u = (2x + x² + y² − u²)/2, which gains one degree each time round.
  const excess = polynomial({ [ROW]: 2, [2 * ROW]: 1, 1: 1 });
  let step: Float64Array = polynomial({});
  for (let degree = 0; degree < DEGREE; degree++)
    step = product(step, step).map((term, i) => (excess[i] - term) / 2);
  powersOfStep = [polynomial({ 0: 1 })];
  for (let n = 0; n < DEGREE; n++) powersOfStep.push(product(powersOfStep[n], step));
  return powersOfStep;
}

function product(left: Float64Array, right: Float64Array): Float64Array {
  const result = new Float64Array(left.length);
  const degree = (index: number) => Math.floor(index / ROW) + 2 * (index % ROW);
  left.forEach((term, i) => {
    for (let j = 0; term !== 0 && i + j < result.length; j++) {
      if (degree(i) + degree(j) <= DEGREE) result[i + j] += term * right[j];
    }
  });
  return result;
}
