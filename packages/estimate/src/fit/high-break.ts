// A break far above the Fresnel wavenumber makes a plane take minutes, and a weak record can put it anywhere. Up there
// the break does to the plane what it does to the plane's projection, so
//
//   plane(μ0) = plane(HIGHEST_BREAK) · line(μ0) / line(HIGHEST_BREAK).
import type { Answer, Problem } from '@screen/core';
import type { PowerLawOptions } from '@screen/structure';
import type { BoundSolve } from '../solve';
import { type Geometry, PROJECTED_LINE } from './geometry';

/** That of a 400 m break at VHF. The cost of a plane grows steeply beyond it. */
const HIGHEST_BREAK = 6;

/** Solves the screen that a receiver scans, given the parameters of its line. */
export function solveScanned(
  problem: Omit<Problem, 'screen'>,
  line: PowerLawOptions,
  geometry: Geometry,
  solve: BoundSolve,
): Answer[] {
  const screen = geometry.screen(line);
  if (screen.dim === 1 || (line.mu0 ?? 0) <= HIGHEST_BREAK) return solve({ ...problem, screen });

  const lowered = { ...line, mu0: HIGHEST_BREAK };
  const { foreshortening } = geometry;
  const at = problem.at?.map((k) => k / foreshortening);
  const [whole, base] = [line, lowered].map((options) =>
    solve({ ...problem, at, direction: 0, screen: PROJECTED_LINE.screen(options) }),
  );
  return solve({ ...problem, screen: geometry.screen(lowered) }).map((plane, i) => {
    const factor = whole[i].value / base[i].value;
    const inLineUnits = problem.quantity === 's4' ? plane.value : foreshortening * plane.value;
    // What is left out is of second order: the change by the break, times that from the line to the plane.
    const neglected = difference(whole[i].value, base[i].value) * difference(inLineUnits, base[i].value);
    return { ...plane, value: factor * plane.value, error: factor * (plane.error + neglected * plane.value) };
  });
}

function difference(a: number, b: number): number {
  return Math.abs(a - b) / Math.max(a, b);
}
