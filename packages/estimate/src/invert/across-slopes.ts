import { meetsTolerance } from '@screen/core';
import { powerLaw, singleSlope } from '@screen/structure';
import type { SolveValues } from '../solve';
import { LogCurve } from './log-curve';

/** Nearer to 1 or 5, a stencil would reach slopes that the solvers find hard. */
const SLOPES = { min: 1.1, max: 4.9 };
/** With it, coarse nodes are 0.29 apart at p = 3. */
const STRETCH = 4;

/** x = STRETCH × ln((p − 1)/(5 − p)) sends the poles of the weak-scatter S4, at p = 1 and 5, to infinity. */
const placeOf = (p: number) => STRETCH * Math.log((p - 1) / (5 - p));
const slopeAt = (x: number) => 5 - 4 / (1 + Math.exp(x / STRETCH));

/**
 * A `solve` for the inverters of a table that has hundreds of slopes. They all ask for S4 at the same strengths, and for
 * σφ at one strength and the same cut-offs, so at each of those a single law on a line is interpolated along p. What that does not give
 * to the tolerance is solved.
 */
export function acrossSlopes(solve: SolveValues): SolveValues {
  const [byStrength, byCutoff] = [new Map<number, LogCurve>(), new Map<number, LogCurve>()];
  return (problem, { tolerance }) => {
    const { quantity, screen, cutoff } = problem;
    const p =
      (quantity === 's4' || quantity === 'sigma-phi') && screen.dim === 1 ? singleSlope(screen) : undefined;
    if (p === undefined || p < SLOPES.min || p > SLOPES.max) return solve(problem, { tolerance });
    const { U } = screen;
    const curves = cutoff === undefined ? byStrength : byCutoff;
    let curve = curves.get(cutoff ?? U);
    if (!curve) {
      const tighter = { tolerance: tolerance / 4 };
      curve = new LogCurve(
        (x) => solve({ ...problem, screen: powerLaw({ U, p: slopeAt(x) }) }, tighter)[0],
        tolerance,
      );
      curves.set(cutoff ?? U, curve);
    }
    const read = curve.at(placeOf(p));
    return meetsTolerance(read, tolerance) ? [read] : solve(problem, { tolerance });
  };
}
