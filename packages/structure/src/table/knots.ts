import { InputError } from '../errors';
import type { Shape } from '../screen';

/** What has to be known about a P that is given only as a function before it can be integrated. Both lists ascend. */
export interface Knots {
  /** Where P or its slope is discontinuous. */
  readonly breaks: readonly number[];
  /** Edges between which P is smooth enough for one Gauss panel; the breaks are among them. */
  readonly knots: readonly number[];
}

// The limits here are empirical. One that is too slack shows in the table's measured error.
/** P is examined from 2^−SPAN to 2^SPAN, and taken to follow its end slopes beyond. */
export const SPAN = 58;
const DEGREE = 16;
const SPLITS_PER_OCTAVE = 128;
/** A panel that is still rough at this width in ln μ holds a break. */
const BREAK_WIDTH = 1e-7;
/** The cost of a spectrum grows with its breaks. Further ones count as knots, and show in the error. */
const MAX_BREAKS = 8;
/** A fall of ln P from the octave before, beyond which nothing matters. */
const NEGLIGIBLE = 45;
const UNDERFLOW = 1e-280;

interface Interval {
  from: number;
  to: number;
  roughness: number;
  peak: number;
}

const known = new WeakMap<Shape, Knots>();

export function findKnots(shape: Shape): Knots {
  let result = known.get(shape);
  if (!result) {
    checkEndSlope(shape, 2 ** -SPAN, shape.lowSlope);
    checkEndSlope(shape, 2 ** SPAN, shape.highSlope);
    result = search(shape);
    known.set(shape, result);
  }
  return result;
}

/** P and its logarithmic slope just below (`side` −1) or just above (+1) a break. */
export function besideBreak({ density }: Shape, mu: number, side: -1 | 1) {
  const step = side * 1e-4;
  const [a, b, c] = [1, 2, 3].map((n) => Math.log(density(mu * Math.exp(n * step))));
  // Both come from the parabola through the three samples.
  const slope = (2.5 * a - 4 * b + 1.5 * c) / step;
  // Where P runs into zero it is no power law, and has no discontinuity to speak of.
  return Math.abs(slope) < 30 ? { density: Math.exp(3 * (a - b) + c), slope } : { density: 0, slope: 0 };
}

function checkEndSlope({ density, model }: Shape, mu: number, declared: number): void {
  const [here, further] = [density(mu), density(2 * mu)];
  if (here < UNDERFLOW || further < UNDERFLOW) return;
  const measured = Math.log2(here / further);
  if (Math.abs(measured - declared) < 0.05) return;
  throw new InputError(
    `model "${model}" declares the slope ${declared} towards μ = ${mu < 1 ? 0 : '∞'}, ` +
      `but its P has the slope ${measured.toPrecision(4)} there: the two must agree`,
  );
}

/** Bisects ln P against ln μ, roughest interval first. The lattice avoids round wavenumbers. */
function search(shape: Shape): Knots {
  const breaks = [...shape.breaks];
  const knots: number[] = [];
  let floor = -Infinity;
  for (let octave = -SPAN; octave < SPAN; octave++) {
    const [from, to] = [(octave + 0.3137) * Math.LN2, (octave + 1.3137) * Math.LN2];
    for (;;) {
      const inside = breaks.map(Math.log).filter((u) => from < u && u < to);
      const intervals = bisect(shape, [from, ...inside.sort((a, b) => a - b), to], floor);
      const narrowest = intervals.reduce((a, b) => (b.to - b.from < a.to - a.from ? b : a));
      const found = Math.exp(narrowest.from);
      const isNew = narrowest.to - narrowest.from < BREAK_WIDTH && !inside.includes(narrowest.from);
      if (isNew && breaks.length < MAX_BREAKS && !breaks.some((mu) => Math.abs(mu / found - 1) < 1e-3)) {
        breaks.push(found);
        continue;
      }
      if (intervals.length > inside.length + 1)
        knots.push(...intervals.map((i) => Math.exp(i.from)), Math.exp(to));
      floor = Math.max(...intervals.map(({ peak }) => peak), floor) - NEGLIGIBLE;
      break;
    }
  }
  const ascending = (list: number[]) => [...new Set(list)].sort((a, b) => a - b);
  return { breaks: ascending(breaks), knots: ascending([...knots, ...breaks]) };
}

function bisect(shape: Shape, edges: number[], floor: number): Interval[] {
  // The insets keep the samples on one side of a break whose place is known only so well.
  const intervals = edges.slice(1).map((to, i) => examine(shape, edges[i] + 1e-9, to - 1e-9, floor));
  for (let splits = 0; splits < SPLITS_PER_OCTAVE; splits++) {
    const worst = intervals.reduce((a, b) => (b.roughness > a.roughness ? b : a));
    if (worst.roughness <= 1) break;
    const middle = (worst.from + worst.to) / 2;
    intervals.push(examine(shape, middle, worst.to, floor));
    Object.assign(worst, examine(shape, worst.from, middle, floor));
  }
  return intervals;
}

/** Roughness above 1 means that a polynomial does not hold ln P to rounding, or that P is too steep. */
function examine({ density }: Shape, from: number, to: number, floor: number): Interval {
  let peak = -Infinity;
  let trough = Infinity;
  // The last two Chebyshev coefficients, from the extrema of T₁₆: unlike its zeros, they include the ends.
  let last = 0;
  let secondLast = 0;
  for (let i = 0; i <= DEGREE; i++) {
    const x = Math.cos((Math.PI * i) / DEGREE);
    const logP = Math.log(Math.max(UNDERFLOW, density(Math.exp((from + to + x * (to - from)) / 2))));
    const term = ((i % 2 ? -1 : 1) * (i % DEGREE ? 1 : 0.5) * logP) / DEGREE;
    last += term;
    secondLast += 2 * x * term;
    peak = Math.max(peak, logP);
    trough = Math.min(trough, logP);
  }
  const rounding = 1e-13 * (4 + Math.abs(peak) + Math.abs(trough));
  const settled = peak < Math.max(floor, Math.log(UNDERFLOW) + NEGLIGIBLE) || to - from < 1e-14;
  const roughness = Math.max((Math.abs(last) + Math.abs(secondLast)) / rounding, (peak - trough) / 12);
  return { from, to, peak, roughness: settled ? 0 : roughness };
}
