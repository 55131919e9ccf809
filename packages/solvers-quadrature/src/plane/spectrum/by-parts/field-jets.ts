// The fields of ../kernels.ts as Taylor series along one axis.
import { type StructureTable, TERMS } from '@screen/structure/internal';
import {
  type FresnelField,
  type JoinedField,
  joinedExponent,
  type OriginField,
  overflowShift,
  SERIES_TERMS,
} from '../../kernels';
import type { Curvature } from '../integral/curvature-series';
import { combine, compose, decay, type Jet, polynomial, product, relativeRoot, remainder } from './jet';

/** The point (x + t·dx, y + t·dy). */
export interface Line {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** The square of the distance from (centre, 0). */
export function squareFrom(centre: number, { x, y, dx, dy }: Line): Jet {
  const u = x - centre;
  return [u * u + y * y, 2 * (u * dx + y * dy), dx * dx + dy * dy, 0, 0];
}

export function joinedJet(field: JoinedField, line: Line): Jet {
  const { table, U, b, level } = field;
  const gauge = table.octaveOf(Math.max(b, Math.hypot(line.x, line.y)));
  const from = (centre: number) => structure(table, squareFrom(centre, line), gauge);
  const g = combine(U, from(0), -U / 2, combine(1, from(b), 1, from(-b)));
  g[0] = joinedExponent(field, line.x, line.y);
  return level === Infinity ? decay(g) : combine(Math.exp(-level), remainder(g), 0, g);
}

export function originJet(field: OriginField, curvature: Curvature, b: number, line: Line): Jet {
  const { table, U, gauge, level, xx, yy, atRim } = field;
  const g = combine(U, structure(table, squareFrom(0, line), gauge), U, curvatureJet(curvature, b, line));
  if (level === Infinity) return decay(g);
  g[0] -= level;
  const { x, y, dx, dy } = line;
  const analytic: Jet = [
    level + xx * x * x + yy * y * y,
    2 * (xx * x * dx + yy * y * dy),
    xx * dx * dx + yy * dy * dy,
    0,
    0,
  ];
  return lessAnalytic(g, analytic, atRim);
}

export function fresnelJet({ table, U, b, gauge, atCusp }: FresnelField, line: Line): Jet {
  const own = table.octaveOf(b);
  const near = squareFrom(0, line);
  const [single, double] = [-b, -2 * b].map((centre) => structure(table, squareFrom(centre, line), own));
  const analytic = combine(U, single, -U / 2, combine(1, double, table.gaugeShift(gauge, own), near));
  analytic[0] += U * table.value(b, own);
  return lessAnalytic(combine(-U / 2, structure(table, near, gauge), 0, near), analytic, atCusp);
}

function lessAnalytic(g: Jet, A: Jet, level: number): Jet {
  const shift = overflowShift(g[0]);
  const tilt = decay(A);
  tilt[0] = Math.exp(-level) * Math.expm1(level - A[0]);
  return combine(1, product(decay(A, shift), remainder(g, shift)), -1, product(tilt, g));
}

/** D/U at the root of `square`, which is not beyond the table. */
function structure(table: StructureTable, square: Jet, gauge: number): Jet {
  const r = Math.sqrt(square[0]);
  const octave = table.octaveOf(r);
  const local = compose(
    r < table.low.edge ? belowTable(table, r) : table.expand(r, r, octave),
    relativeRoot(square),
  );
  return combine(1, local, table.gaugeShift(octave, gauge), square);
}

/** As `expand`, for a r^α + b r². */
function belowTable({ low }: StructureTable, r: number): Jet {
  const { alpha } = low;
  const value = low.at(Math.log(r));
  // r D′ − 2 D is a pure power.
  const power = (low.slope - 2 * low.value) * (r / low.edge) ** alpha;
  const third = (power * alpha * (alpha - 1)) / 6;
  return [value, 2 * value + power, value + (power * (alpha + 1)) / 2, third, (third * (alpha - 3)) / 4];
}

const coefficients = new Float64Array(SERIES_TERMS);
const terms = new Float64Array(TERMS);

function curvatureJet({ series, unit, waves }: Curvature, b: number, line: Line): Jet {
  const isAlongX = line.dy === 0;
  const [along, across] = isAlongX ? [line.x / unit, line.y / unit] : [line.y / unit, line.x / unit];
  const step = (line.dx + line.dy) / unit;
  for (let n = 0; n < SERIES_TERMS; n++) {
    let sum = 0;
    for (let m = SERIES_TERMS - 1 - n; m >= 0; m--)
      sum = sum * across * across + series[isAlongX ? n * SERIES_TERMS + m : m * SERIES_TERMS + n];
    coefficients[n] = sum;
  }
  let jet = polynomial(coefficients, [along * along, 2 * along * step, step * step, 0, 0]);
  for (const ripple of waves) {
    jet[0] += ripple.at(b);
    for (const centre of [b, -b]) {
      const square = squareFrom(centre, line);
      const r = Math.sqrt(square[0]);
      ripple.addTaylor(r, r, terms.fill(0), 0);
      jet = combine(1, jet, -1 / 2, compose(terms, relativeRoot(square)));
    }
  }
  return jet;
}
