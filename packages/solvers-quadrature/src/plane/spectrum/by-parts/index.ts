// A remedy for rounding. A steep spectrum has a field f that is wide and smooth, and up to 1e10 times its transform.
// Four integrations by parts along the wave give ∂⁴f/k⁴ the same transform, and far less of that cancels.
import { PANEL_SIZE } from '@screen/quadrature/internal';
import type { Cubature } from '../integral';
import type { Remainder } from '../integral/fields';
import type { Layout } from '../integral/layout';
import type { Field } from '../integral/patch';
import { fieldTaylor, type Line, squareFrom } from './field-taylor';
import { constant, decay, product, times } from './taylor';

/** Empirical: the derivatives of the table are too noisy for a smaller relative error, which only costs time. */
export const BY_PARTS_FLOOR = 1e-10;
/** Below this α, the fourth derivative of a cusp r^α is too singular to integrate. */
const LEAST_ALPHA = 3;
/** The radius, in radians of the wave, within which a sharper cusp is left undifferentiated. */
const CUSP_RADIUS = 4;
/** A field that needs more rectangles than this is down to its rounding. */
const MAX_PIECES = { smooth: 400, ringing: 1200 };

const values = new Float64Array(PANEL_SIZE * PANEL_SIZE);

export function byParts(layout: Layout): Cubature {
  const maxPieces = layout.rings.length > 0 ? MAX_PIECES.ringing : MAX_PIECES.smooth;
  return { integrand: (field) => differentiated(field, layout), floor: BY_PARTS_FLOOR, maxPieces };
}

/** (1 − s) f + ∂⁴(s f)/k⁴, where s rises from 0 at each sharp cusp to 1, as (1 − exp(−r²))³. */
function differentiated({ definition, cusps, isEven }: Remainder, { shape, slice, context }: Layout): Field {
  const speed = Math.max(slice.kx, slice.ky);
  const [dx, dy] = slice.kx >= slice.ky ? [1 / speed, 0] : [0, 1 / speed];
  const isSharp = shape.highSlope - shape.dim < LEAST_ALPHA;
  const centres = isSharp ? cusps.flatMap(({ x }) => (x === 0 ? [0] : [x, -x])) : [];

  const at = (line: Line) => {
    const field = fieldTaylor(definition, slice.b, line);
    let share = constant(1);
    for (const centre of centres) {
      const exponent = times((speed / CUSP_RADIUS) ** 2, squareFrom(centre, line));
      const rise = times(-1, decay(exponent));
      rise[0] = -Math.expm1(-exponent[0]);
      share = product(share, product(rise, product(rise, rise)));
    }
    return (1 - share[0]) * field[0] + 24 * product(share, field)[4];
  };
  const sample: Field['sample'] = (xs, ys) => {
    // The patch counts the value; these are the four derivatives.
    context.budget.spend(4 * PANEL_SIZE * PANEL_SIZE);
    for (let i = 0; i < PANEL_SIZE; i++)
      for (let j = 0; j < PANEL_SIZE; j++) values[i * PANEL_SIZE + j] = at({ x: xs[i], y: ys[j], dx, dy });
    return values;
  };
  // A differentiated cusp has no value, so all that lies between it and the nodes counts as error.
  return { sample, isEven, cusps: isSharp ? cusps : cusps.map(({ x }) => ({ x, value: 0 })) };
}
