import type { Budget } from '@screen/core';
import { PANEL_SIZE } from '@screen/quadrature/internal';
import type { Field, Wave } from '../integral/patch';
import { type Line, squareFrom } from './field-jets';
import { combine, constant, decay, type Jet, product } from './jet';

/** A field that can be differentiated. */
export interface SmoothField extends Field {
  jet(line: Line): Jet;
}

/** The derivatives of the table are too noisy to aim for a smaller relative error. */
export const BY_PARTS_FLOOR = 1e-10;
/** Below this α, the fourth derivative of a cusp r^α is too singular to integrate. */
const LEAST_ALPHA = 3;
/** The radius, in radians of the wave, within which a sharper cusp is left as it is. */
const SHELTER = 4;

const values = new Float64Array(PANEL_SIZE * PANEL_SIZE);

/**
 * A field with the same transform: the fourth derivative along the wave, over the fourth power of its speed.
 * A steep spectrum has a field that is wide and smooth, and up to 1e10 times its transform. This one is not, and so
 * loses far less to rounding. `alpha` is the power of the cusps.
 */
export function byParts(field: SmoothField, { kx, ky }: Wave, alpha: number, budget: Budget): Field {
  const speed = Math.max(kx, ky);
  const [dx, dy] = kx >= ky ? [1 / speed, 0] : [0, 1 / speed];
  const centres = alpha < LEAST_ALPHA ? field.cusps.flatMap(({ x }) => (x === 0 ? [0] : [x, -x])) : [];
  const scale = (speed / SHELTER) ** 2;

  const at = (line: Line) => {
    const jet = field.jet(line);
    let share = constant(1);
    for (const centre of centres) {
      const square = squareFrom(centre, line);
      const exponent = combine(scale, square, 0, square);
      const rise = combine(-1, decay(exponent), 0, square);
      rise[0] = -Math.expm1(-exponent[0]);
      share = product(share, product(rise, product(rise, rise)));
    }
    return (1 - share[0]) * jet[0] + 24 * product(share, jet)[4];
  };
  return {
    sample(xs, ys) {
      // The patch pays for the value.
      budget.spend(4 * PANEL_SIZE * PANEL_SIZE);
      for (let i = 0; i < PANEL_SIZE; i++)
        for (let j = 0; j < PANEL_SIZE; j++) values[i * PANEL_SIZE + j] = at({ x: xs[i], y: ys[j], dx, dy });
      return values;
    },
    // An unsheltered cusp has no value, so all that lies between it and the nodes counts as unseen.
    cusps: centres.length > 0 ? field.cusps : field.cusps.map(({ x }) => ({ x, value: 0 })),
  };
}
