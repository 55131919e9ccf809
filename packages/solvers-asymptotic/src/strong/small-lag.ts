// The term of γ that each high-frequency form keeps for |η| ≪ |μ|, and the size of what it drops.
import { gamma, structureFunction } from '@screen/structure';
import { regularPowerLawConstant } from '@screen/structure/internal';
import type { RoughScreen } from '../rough-screen';
import { focuses } from './variance';

/** D and γ take no longer lag. Beyond it they follow the leading power law. */
export const LONGEST_LAG = 1e12;

/** With α₁ < 2 the first term wins. Where neither does, γ is kept whole, taken along one line. */
export function diffractiveExponent({
  dim,
  screen: { U, shape },
}: RoughScreen): (short: number, long: number) => number {
  const isotropic = { dim, U, shape };
  const growth = Math.max(0, shape.lowSlope - dim);
  return (short, long) => {
    const near = Math.min(short, LONGEST_LAG);
    const far = Math.min(Math.max(near, long), LONGEST_LAG);
    const exponent = growth < 2 ? structureFunction(isotropic, near) : gamma(isotropic, near, far);
    return exponent * (short / near) ** growth;
  };
}

/** ln(U₁ |C| α). A screen that focuses has γ → this·μ^(α−2) [(α − 1) η∥² + η⊥²]. */
export function lnCurvature({ dim, strength, pieces: [{ level, slope }] }: RoughScreen): number {
  const alpha = slope - dim;
  return strength + level + Math.log((regularPowerLawConstant(dim, slope) * alpha) / (alpha - 2));
}

/** How far the form may be from γ, at the logarithms of two lags. */
export function departure(rough: RoughScreen, short: number, long: number): number {
  const low = rough.crossover - long;
  const high = rough.crossover - short;
  const [leading] = rough.pieces;
  const alpha = rough.screen.shape.lowSlope - rough.dim;
  const ringing = knotRinging(rough, short, long);
  if (focuses(rough)) {
    // The form takes the leading power law on to ever higher wavenumbers, and never saturates.
    const cut = Math.min(high, leading.to);
    const form =
      (alpha - 1) *
      Math.exp(lnCurvature(rough) + 2 * short - (alpha - 2) * Math.max(-long, cut - rough.crossover));
    return ringing + form + rough.structureAbove(short, cut);
  }
  if (alpha < 2) return ringing + 2 * rough.moment(2, high, -Infinity, low);
  const { quartic } = rough.gammaParts(short, long);
  return ringing + quartic * (4 + Math.log(rough.axes.greatest / rough.axes.least));
}

/** Each break of P leaves in D″(μ) a ringing that dies away as a power of μ. */
function knotRinging(rough: RoughScreen, short: number, long: number): number {
  let sum = 0;
  for (const knot of rough.knots) {
    const phase = Math.exp(knot.at + long);
    if (phase < 1) continue;
    const size = Math.min(1, knot.step / phase + knot.kink / (phase * phase));
    sum += rough.varianceAt(knot) * size * Math.min(2, Math.exp(2 * (knot.at + short)));
  }
  return sum;
}
