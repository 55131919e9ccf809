// The fields of ../../kernels.ts as Taylor series along one axis.
import { type StructureTable, TERMS } from '@screen/structure/internal';
import type { FresnelField, JoinedField, OriginField } from '../../kernels';
import { joinedExponent, overflowShift, SERIES_TERMS } from '../../kernels';
import type { Curvature } from '../integral/curvature-series';
import type { Definition } from '../integral/fields';
import {
  combine,
  compose,
  decay,
  polynomial,
  product,
  relativeRoot,
  remainder,
  type Taylor,
  times,
} from './taylor';

/** The point (x + t·dx, y + t·dy). */
export interface Line {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
}

/** (x + t·dx)². */
const squared = (x: number, dx: number): Taylor => [x * x, 2 * x * dx, dx * dx, 0, 0];

/** The square of the distance from (centre, 0). */
export function squareFrom(centre: number, { x, y, dx, dy }: Line): Taylor {
  const u = x - centre;
  return [u * u + y * y, 2 * (u * dx + y * dy), dx * dx + dy * dy, 0, 0];
}

export function fieldTaylor(field: Definition, b: number, line: Line): Taylor {
  if ('joined' in field) return joinedTaylor(field.joined, line);
  return 'origin' in field
    ? originTaylor(field.origin, field.curvature, b, line)
    : fresnelTaylor(field.fresnel, line);
}

function joinedTaylor(field: JoinedField, line: Line): Taylor {
  const { table, U, b, level } = field;
  const gauge = table.octaveOf(Math.max(b, Math.hypot(line.x, line.y)));
  const from = (centre: number) => structure(table, squareFrom(centre, line), gauge);
  const g = combine(U, from(0), -U / 2, combine(1, from(b), 1, from(-b)));
  g[0] = joinedExponent(field, line.x, line.y);
  return level === Infinity ? decay(g) : times(Math.exp(-level), remainder(g));
}

function originTaylor(field: OriginField, curvature: Curvature, b: number, line: Line): Taylor {
  const { table, U, gauge, level, xx, yy, atRim } = field;
  const g = combine(U, structure(table, squareFrom(0, line), gauge), U, curvatureTaylor(curvature, b, line));
  if (level === Infinity) return decay(g);
  g[0] -= level;
  const { x, y, dx, dy } = line;
  const analytic = combine(xx, squared(x, dx), yy, squared(y, dy));
  analytic[0] += level;
  return lessAnalytic(g, analytic, atRim);
}

function fresnelTaylor({ table, U, b, gauge, atCusp }: FresnelField, line: Line): Taylor {
  const own = table.octaveOf(b);
  const near = squareFrom(0, line);
  const [single, double] = [-b, -2 * b].map((centre) => structure(table, squareFrom(centre, line), own));
  const analytic = combine(U, single, -U / 2, combine(1, double, table.gaugeShift(gauge, own), near));
  analytic[0] += U * table.value(b, own);
  return lessAnalytic(times(-U / 2, structure(table, near, gauge)), analytic, atCusp);
}

function lessAnalytic(g: Taylor, A: Taylor, level: number): Taylor {
  const shift = overflowShift(g[0]);
  const change = decay(A);
  change[0] = Math.exp(-level) * Math.expm1(level - A[0]);
  return combine(1, product(decay(A, shift), remainder(g, shift)), -1, product(change, g));
}

/** D/U at the root of `square`, which is not beyond the table. */
function structure(table: StructureTable, square: Taylor, gauge: number): Taylor {
  const r = Math.sqrt(square[0]);
  const octave = table.octaveOf(r);
  const local = compose(
    r < table.low.edge ? belowTable(table, r) : table.expand(r, r, octave),
    relativeRoot(square),
  );
  return combine(1, local, table.gaugeShift(octave, gauge), square);
}

/** As `expand`, for a r^α + b r². */
function belowTable({ low }: StructureTable, r: number): Taylor {
  const { alpha } = low;
  const value = low.at(Math.log(r));
  // r D′ − 2 D is a pure power.
  const power = (low.slope - 2 * low.value) * (r / low.edge) ** alpha;
  const third = (power * alpha * (alpha - 1)) / 6;
  return [value, 2 * value + power, value + (power * (alpha + 1)) / 2, third, (third * (alpha - 3)) / 4];
}

const coefficients = new Float64Array(SERIES_TERMS);
const terms = new Float64Array(TERMS);

function curvatureTaylor({ series, unit, waves }: Curvature, b: number, line: Line): Taylor {
  const isAlongX = line.dy === 0;
  const [along, across] = isAlongX ? [line.x / unit, line.y / unit] : [line.y / unit, line.x / unit];
  const step = (line.dx + line.dy) / unit;
  for (let n = 0; n < SERIES_TERMS; n++) {
    let sum = 0;
    for (let m = SERIES_TERMS - 1 - n; m >= 0; m--)
      sum = sum * across * across + series[isAlongX ? n * SERIES_TERMS + m : m * SERIES_TERMS + n];
    coefficients[n] = sum;
  }
  let total = polynomial(coefficients, squared(along, step));
  for (const ringing of waves) {
    total[0] += ringing.at(b);
    for (const centre of [b, -b]) {
      const square = squareFrom(centre, line);
      const r = Math.sqrt(square[0]);
      ringing.addTaylor(r, r, terms.fill(0), 0);
      total = combine(1, total, -1 / 2, compose(terms, relativeRoot(square)));
    }
  }
  return total;
}
