import type { Chord } from './rule';
import type { Tilt } from './tilt';

/** The points (x, y) = (xs[i] − i·t, j·yStep), measured from a = 0 or from a = b. */
export interface Grid {
  readonly xs: readonly number[];
  readonly yStep: number;
  readonly rows: number;
  /** μ² if the centre is a = b. */
  readonly phase: number | undefined;
}

/** The rounding of γ, relative to the terms of its sum. */
const ROUNDING = 1e-15;

/** The real part of what is kept of exp(−γ − ikx), over its peak, row by row; and what rounding may do to each. */
export function sampleGrid(rule: readonly Chord[], { t, tail, logPeak }: Tilt, k: number, grid: Grid) {
  const { xs, yStep, rows, phase } = grid;
  const isFresnel = phase !== undefined;
  const count = rule.length;
  const own = Float64Array.from(rule, (chord) => (isFresnel ? chord.cos : chord.filter));
  // Around a = b, the value and the slope of γ stay in the exponent.
  let [level, gradient] = [0, 0];
  for (const { chi, square, sin, total } of isFresnel ? rule : []) {
    level += square * total;
    gradient += sin * chi * total;
  }

  const versines = acrossRows(rule, yStep, rows);
  const offsets = versines.map((row) => row.reduce((sum, versine, l) => sum + versine * own[l], 0));
  const cosines = versines.map((row) => row.map((versine, l) => rule[l].total - versine));
  const [cosh, sinh] = [Math.cosh, Math.sinh].map((f) =>
    Float64Array.from(rule, ({ chi }) => f((chi * t) / 2)),
  );
  const [alongRe, alongIm] = [new Float64Array(count), new Float64Array(count)];
  const [sumRe, sumIm] = [new Float64Array(rows), new Float64Array(rows)];
  const [values, noise] = [0, 1].map(() => Array.from({ length: rows }, () => new Float64Array(xs.length)));

  xs.forEach((x, i) => {
    let magnitude = 0;
    for (let l = 0; l < count; l++) {
      const { chi, sin: odd, total } = rule[l];
      const sin = Math.sin((chi * x) / 2);
      const cos = Math.cos((chi * x) / 2);
      // 1 − cos θ and sin θ share the factor 2 sin(θ/2), for θ = χ(x − it).
      const halfRe = sin * cosh[l];
      const halfIm = -cos * sinh[l];
      const restRe = own[l] * halfRe + (isFresnel ? odd * cos * cosh[l] : 0);
      const restIm = own[l] * halfIm + (isFresnel ? odd * sin * sinh[l] : 0);
      alongRe[l] = 2 * (halfRe * restRe - halfIm * restIm);
      alongIm[l] = 2 * (halfRe * restIm + halfIm * restRe);
      magnitude += total * (Math.abs(alongRe[l]) + Math.abs(alongIm[l]));
    }
    multiply(cosines, alongRe, alongIm, sumRe, sumIm);
    for (let j = 0; j < rows; j++) {
      const re = sumRe[j] + offsets[j] - gradient * x;
      const im = sumIm[j] + gradient * t;
      const log = tail.log(-re, -im);
      const size = Math.exp(log.re - level - gradient * x - logPeak);
      const gain = 1 + (tail.n > 0 ? tail.n / Math.hypot(re, im) : 0);
      values[j][i] = size * Math.cos(log.im + gradient * t - k * x - (phase ?? 0));
      noise[j][i] =
        size * ROUNDING * (gain * (magnitude + Math.abs(offsets[j])) + Math.abs(k * x) + Math.abs(logPeak));
    }
  });
  return { values, noise };
}

/** A real matrix times a complex vector. It is all the cost, so four rows go together, and the last may overlap. */
function multiply(
  matrix: Float64Array[],
  re: Float64Array,
  im: Float64Array,
  outRe: Float64Array,
  outIm: Float64Array,
): void {
  for (let next = 0; next < matrix.length; next += 4) {
    const j = Math.min(next, matrix.length - 4);
    const [first, second, third, fourth] = [matrix[j], matrix[j + 1], matrix[j + 2], matrix[j + 3]];
    let [re0, re1, re2, re3, im0, im1, im2, im3] = [0, 0, 0, 0, 0, 0, 0, 0];
    for (let l = 0; l < re.length; l++) {
      const u = re[l];
      const v = im[l];
      re0 += first[l] * u;
      im0 += first[l] * v;
      re1 += second[l] * u;
      im1 += second[l] * v;
      re2 += third[l] * u;
      im2 += third[l] * v;
      re3 += fourth[l] * u;
      im3 += fourth[l] * v;
    }
    outRe.set([re0, re1, re2, re3], j);
    outIm.set([im0, im1, im2, im3], j);
  }
}

/** ∫ P (1 − cos χy y) dχy for each row and chord. */
function acrossRows(rule: readonly Chord[], step: number, rows: number): Float64Array[] {
  const sums = Array.from({ length: rows }, () => new Float64Array(rule.length));
  const column = new Float64Array(rows);
  rule.forEach(({ across, rates }, l) => {
    column.fill(0);
    for (let m = 0; m < across.length; m++) {
      const turnCos = Math.cos((across[m] * step) / 2);
      const turnSin = Math.sin((across[m] * step) / 2);
      for (let j = 1, cos = turnCos, sin = turnSin; j < rows; j++) {
        column[j] += rates[m] * sin * sin;
        const next = cos * turnCos - sin * turnSin;
        sin = sin * turnCos + cos * turnSin;
        cos = next;
      }
    }
    for (let j = 0; j < rows; j++) sums[j][l] = 2 * column[j];
  });
  return sums;
}
