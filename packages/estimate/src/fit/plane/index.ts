import type { InverseLink } from '@screen/link/internal';
import type { BoundSolve, Solve } from '../../solve';
import type { Settings } from '../options';
import type { Method, Search, Target } from '../search';
import { directionNotes, lineNotes } from './assumptions';
import { ENDLESS, PROJECTED_LINE, planeGeometry } from './geometry';
import type { PlaneModel } from './model';
import { refineOnPlane, searchDoublePlane, searchSinglePlane } from './search';

/** The plane's tolerance over the line's, and its largest. No record's spectrum is known to 0.5 %. */
const PLANE_TOLERANCE = { factor: 50, max: 5e-3 };

/** Fits the screen of a link: its plane, or with `dim` = 1 the line of infinitely long irregularities. */
export function planeMethod(solve: Solve, settings: Settings, link: InverseLink, line: Method): Method {
  const { dim, components, muOuter } = settings;
  const plane = planeGeometry(link);
  const geometry = dim === 1 || plane.elongation >= ENDLESS ? PROJECTED_LINE : plane;
  if (geometry === PROJECTED_LINE && components === 1 && !muOuter) {
    // A single law is its own projection.
    return {
      ...line,
      searchFor: (target) => ({ ...line.searchFor(target), assumptions: () => lineNotes(link) }),
    };
  }
  const tolerance = Math.min(PLANE_TOLERANCE.max, PLANE_TOLERANCE.factor * settings.tolerance);
  const solvePlane: BoundSolve = (problem) => solve(problem, { tolerance });

  function searchFor(target: Target): Search<PlaneModel> {
    const { expected, whittle, hints } = target;
    const setting = { geometry, expected, solve: line.solve, solvePlane };
    return {
      single: (space) => searchSinglePlane(setting, line.searchFor(target).single(space), whittle, hints),
      double: (space, single) => searchDoublePlane(space, single, whittle, hints),
      refine: (found) => refineOnPlane(found, whittle),
      assumptions: (best, result) =>
        dim === 1 ? lineNotes(link) : directionNotes(link, setting, whittle, best, result),
    };
  }
  return { solve: solvePlane, searchFor };
}
