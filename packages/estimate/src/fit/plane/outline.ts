import type { Screen } from '@screen/structure';
import { stencil } from '../../numerics/stencil';
import type { BoundSolve } from '../../solve';
import { levelsOf } from '../spectrum-curve';

const STENCIL = 4;
const BELOW = 56;
/** Half an e-fold apart up to μ² = π/2. From there on μ²/π = 1.5, 2.5, 4.5, 8.5, …, where cos μ² is 0. */
const LOGS = Array.from({ length: BELOW + 80 }, (_, i) =>
  i <= BELOW ? (Math.log(Math.PI / 2) + i - BELOW) / 2 : Math.log(Math.PI * (2 ** (i - BELOW - 1) + 0.5)) / 2,
);
const polynomial = stencil(LOGS, STENCIL);

function stencilAbout(log: number): number {
  const above = LOGS.findIndex((node) => node > log);
  return Math.max(0, Math.min(LOGS.length - STENCIL, above - STENCIL / 2));
}

/** ln I of a one-dimensional screen without its Fresnel oscillation, at these ln μ, from some 20 solved points. */
export function outline(screen: Screen, logs: readonly number[], solve: BoundSolve): number[] {
  const stencils = logs.map(stencilAbout);
  const first = Math.min(...stencils);
  const at = LOGS.slice(first, Math.max(...stencils) + STENCIL).map(Math.exp);
  const solved = new Float64Array(LOGS.length);
  solved.set(Array.from(levelsOf(solve({ quantity: 'spectrum', screen, at })).levels, Math.log), first);
  return logs.map((log, i) => polynomial(solved, stencils[i], log));
}
