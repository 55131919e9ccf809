// What `link` gives, for thousands of rays through the same irregularities. S4 of a single power law has two variables,
// and comes from one table for all rays. All else is interpolated along each run of neighbouring rays. Manual: method-link.md.
import type { Answer, Problem } from '@screen/core';
import { type Channel, createLink, type LinkOptions, solveDecorrelationTime } from '@screen/link';
import { requireThin, ScreenTable } from '@screen/link/internal';
import { interpolateSequence } from '@screen/numerics/internal';
import { classifyRegime } from '@screen/registry/internal';
import { powerLaw } from '@screen/structure';
import type { LinkResult } from './link';

/** A decorrelation time costs far more than S4, and rests on a drift that is seldom known to a tenth. */
export const SKY_TOLERANCES = { s4: 1e-3, time: 1e-2 };
/** For fewer rays a table does not repay its solves. */
const MANY_RAYS = 1500;
/** Of the tolerance along a run: the solves' share, which counts twice between them, and the interpolation's. */
const SHARES = { solve: 0.2, interpolation: 0.6 };

export interface SkyLinkOptions {
  solve(problem: Problem, options: { tolerance: number }): Answer[];
  tolerance?: number;
  level?: number;
  /** About how many there will be in all. */
  rays: number;
}

/** A function from the geometries of a run to a result for each of its rays and carriers. */
export function skyLinks(irregularities: LinkOptions, { solve, tolerance, level, rays }: SkyLinkOptions) {
  requireThin(irregularities);
  const tolerances = tolerance ? { s4: tolerance, time: tolerance } : SKY_TOLERANCES;
  const table = new ScreenTable(solve, { tolerance: tolerances.s4 });

  const s4sOf = (run: Channel[]) => {
    const { mu0, muOuter, muInner } = run[0].twoDimensional.screen;
    if (rays >= MANY_RAYS && !(mu0 || muOuter || muInner)) {
      return run.map((channel) =>
        interpolated(channel, table.s4(channel.twoDimensional.screen), tolerances.s4),
      );
    }
    const s4 = ({ twoDimensional }: Channel, tolerance: number) =>
      solve({ quantity: 's4', screen: powerLaw(twoDimensional.screen) }, { tolerance })[0];
    return alongRun(run, tolerances.s4, s4);
  };
  // In Fresnel times it hardly changes, even where the velocity does so abruptly.
  const timesOf = (run: Channel[]) => {
    const time = ({ twoDimensional }: Channel, tolerance: number) =>
      solveDecorrelationTime(twoDimensional, (problem) => solve(problem, { tolerance }), level);
    const unitOf = ({ oneDimensional }: Channel) => oneDimensional.fresnelTime as number;
    return alongRun(run, tolerances.time, time, unitOf, [run.map(shareAlong)]);
  };

  return (geometries: readonly LinkOptions[]): LinkResult[][] => {
    // The scan alone would give times that are far too long for a navigation satellite, so they wait for a drift.
    const links = geometries.map(({ scanVelocity, ...geometry }) =>
      createLink({ ...irregularities, ...geometry, ...(irregularities.drift && { scanVelocity }) }),
    );
    const carriers = links[0].channels.map(({ twoDimensional: { fresnelTime, screen } }, carrier) => {
      const run = links.map(({ channels }) => channels[carrier]);
      return { run, s4s: s4sOf(run), times: fresnelTime && screen.U > 0 ? timesOf(run) : [] };
    });
    return links.map((link, i) =>
      carriers.map(({ run, s4s, times }) => ({ link, channel: run[i], dim: 2, s4: s4s[i], time: times[i] })),
    );
  };
}

/** Interpolates the logarithm of a positive quantity, in a unit that each ray has. */
function alongRun(
  run: Channel[],
  tolerance: number,
  solve: (channel: Channel, tolerance: number) => Answer,
  unitOf = (_: Channel) => 1,
  causes: number[][] = [],
): Answer[] {
  if (run[0].twoDimensional.screen.U === 0) return run.map((channel) => solve(channel, tolerance));
  const solved = new Map<number, Answer>();
  const logarithm = (i: number) => {
    const answer = solve(run[i], SHARES.solve * tolerance);
    solved.set(i, { ...answer, converged: answer.error <= tolerance * answer.value });
    return Math.log(answer.value / unitOf(run[i]));
  };
  // In weak scatter S4 goes as √U.
  const strengths = run.map(({ twoDimensional }) => Math.log(twoDimensional.screen.U) / 2);
  const terms = interpolateSequence(logarithm, run.length, SHARES.interpolation * tolerance, [
    strengths,
    ...causes,
  ]);
  const noise = 2 * Math.max(...[...solved.values()].map(({ value, error }) => error / value));
  return terms.map((term, i) => {
    const value = Math.exp(term.value) * unitOf(run[i]);
    return solved.get(i) ?? interpolated(run[i], { value, error: value * (term.error + noise) }, tolerance);
  });
}

/** The share of v_eff² that comes from motion along the irregularities. It peaks briefly where that across them turns. */
function shareAlong({ twoDimensional: { screen, direction } }: Channel): number {
  const { xx = 1, yy = 1 } = screen.form ?? {};
  const [across, along] = [Math.cos(direction) ** 2 / xx, Math.sin(direction) ** 2 / yy];
  return along / (across + along);
}

/** What a table has solved by itself is an answer already, and stays as it is. */
function interpolated(channel: Channel, result: Pick<Answer, 'value' | 'error'>, tolerance: number): Answer {
  const regime = classifyRegime(powerLaw(channel.twoDimensional.screen));
  const converged = result.error <= tolerance * result.value;
  return {
    converged,
    solver: 'interpolated',
    regime,
    reason: 'from neighbouring rays',
    evaluations: 0,
    ...result,
  };
}
