import {
  add,
  type Complex,
  complex,
  exp,
  expm1,
  log,
  multiply,
  ONE,
  polynomial,
  reciprocal,
  scale,
  shift,
  subtract,
  ZERO,
} from '@screen/numerics/internal';
import type { Contour } from './kernels';
import { SERIES_RADIUS, slopeGap } from './second-difference';

export interface Node {
  readonly t: Complex;
  readonly weight: Complex;
  readonly base: Complex;
  readonly deviation: Complex;
}

/** The node at ln s on a contour. */
export function placeNode(contour: Contour, logS: Complex): Node {
  const { path, alpha, step } = contour;
  const s = exp(logS);
  const weight = scale(s, step);
  if (path === 'origin') {
    const base = scale(multiply(s, s), contour.curvature);
    const small = logS.re < Math.log(SERIES_RADIUS);
    const deviation = small
      ? seriesLessBase(contour, s, logS)
      : subtract(difference(alpha, s, logS, log(subtract(ONE, s))), base);
    return { t: s, weight, base, deviation };
  }
  const outer = shift(s, 1);
  const logOuter = log(outer);
  const inverse = reciprocal(outer);
  if (path === 'arc') {
    const t = multiply(s, inverse);
    const logT = subtract(logS, logOuter);
    const small = logT.re < Math.log(SERIES_RADIUS);
    const deviation = small ? series(contour, t, logT) : difference(alpha, t, logT, scale(logOuter, -1));
    return { t, weight: scale(multiply(t, inverse), step), base: ZERO, deviation };
  }
  const gap = slopeGap(alpha);
  const plateau = path === 'outer' ? contour.plateau : 0;
  let g: Complex;
  if (logOuter.re > -Math.log(SERIES_RADIUS)) {
    // g(t) = t^α g(1/t), whose leading term is the plateau.
    const singular = scale(plateau ? complex(-1) : expm1(scale(logOuter, gap)), 2 / gap);
    const regular = polynomial(contour.series, multiply(inverse, inverse));
    g = multiply(exp(scale(logOuter, -gap)), add(singular, regular));
  } else {
    g = shift(difference(alpha, outer, logOuter, logS), -plateau);
  }
  if (path === 'outer') return { t: outer, weight, base: complex(plateau), deviation: g };
  const acrossCut = scale(expm1(complex(0, Math.PI * gap)), -1 / gap);
  return { t: s, weight, base: g, deviation: multiply(acrossCut, exp(scale(logS, alpha))) };
}

/** φ(x), from ln x, with the larger power taken out so that nothing overflows for tiny x. */
function phi(alpha: number, logX: Complex): Complex {
  const gap = Math.abs(slopeGap(alpha));
  return scale(multiply(exp(scale(logX, Math.min(alpha, 2))), expm1(scale(logX, gap))), -1 / gap);
}

/** g(t), given the logarithm of its distance from 1 on the branch that is wanted. */
function difference(alpha: number, t: Complex, logT: Complex, logDistance: Complex): Complex {
  return subtract(scale(phi(alpha, logT), 2), add(phi(alpha, log(shift(t, 1))), phi(alpha, logDistance)));
}

function series({ alpha, series }: Contour, t: Complex, logT: Complex): Complex {
  const square = multiply(t, t);
  return add(scale(phi(alpha, logT), 2), multiply(square, polynomial(series, square)));
}

function seriesLessBase(contour: Contour, t: Complex, logT: Complex): Complex {
  if (contour.curvature === 0) return series(contour, t, logT);
  const square = multiply(t, t);
  const regular = multiply(multiply(square, square), polynomial(contour.series, square, 1));
  return add(scale(exp(scale(logT, contour.alpha)), 2 / (2 - contour.alpha)), regular);
}
