// The links that a command line asks for: one, or one for each step of its ranges.
import { requireNumber } from '@screen/core';
import { brief } from '@screen/presentation';
import type { Context } from '../../frame/command';
import { flagName } from '../../frame/flag';
import { startProgress } from '../../frame/progress';
import { MOST_STEPS, type Range } from '../../frame/ranges';
import type { LinkFlags } from './flags';
import { type OpenLink, openLink } from './open';

export interface Step<Result> {
  /** The value of each range, in its unit. */
  readonly at: readonly number[];
  readonly opened: OpenLink;
  readonly result: Result;
}

export interface Steps<Result> {
  /** Each combination of these is a step. The last changes fastest. */
  readonly ranges: readonly Range[];
  /** This is no step: it gives one link many carriers, so that a strength is stated at the first alone. */
  readonly carriers: Range | undefined;
  readonly steps: readonly Step<Result>[];
}

export function splitRanges({ ranges = [] }: Context): Omit<Steps<never>, 'steps'> {
  const carriers = ranges.find(({ key }) => key === 'frequency' || key === 'wavelength');
  return { ranges: ranges.filter((range) => range !== carriers), carriers };
}

export function mapSteps<From, To>(solved: Steps<From>, change: (step: Step<From>) => To): Steps<To> {
  return { ...solved, steps: solved.steps.map((step) => ({ ...step, result: change(step) })) };
}

/** Such as `--elevation 10 deg`. */
function describeStep(ranges: readonly Range[], at: readonly number[]): string {
  return ranges.map(({ key, unit }, i) => `${flagName(key)} ${brief(at[i])} ${unit}`.trim()).join(', ');
}

/** Checks every link before it solves any. `solve` adds its warnings to the list that it is given. */
export async function solveSteps<Result>(
  context: Context<LinkFlags>,
  solve: (opened: OpenLink, warnings: string[]) => Result,
): Promise<Steps<Result>> {
  const { ranges, carriers } = splitRanges(context);
  const count = ranges.reduce((product, { values }) => product * values.length, 1);
  requireNumber('the number of links', count, { max: MOST_STEPS });
  const fixed = {
    ...context.flags,
    ...(carriers && { [carriers.key]: [...new Set(carriers.settings.flat())] }),
  };
  const choices = ranges.reduce<number[][]>(
    (sofar, { values }) => sofar.flatMap((choice) => values.map((_, i) => [...choice, i])),
    [[]],
  );
  const links: OpenLink[] = [];
  const given = new Set<string>();
  const warn = (warning: string) => given.has(warning) || (given.add(warning) && context.warn(warning));
  for (const choice of choices) {
    const settings = Object.fromEntries(ranges.map(({ key, settings }, i) => [key, settings[choice[i]]]));
    links.push(await openLink({ ...context, warn, flags: { ...fixed, ...settings } }));
  }
  const notes = new Set(links.map(({ note }) => note));
  if (notes.size === 1 && links[0].note) context.note(links[0].note);

  // Warnings that differ only in their numbers are given once.
  const warned = new Map<string, { warning: string; at: number[]; steps: Set<number> }>();
  const progress = startProgress(context.io, 'links');
  try {
    const steps = links.map((opened, done) => {
      const at = ranges.map(({ values }, i) => values[choices[done][i]]);
      const warnings = opened.warnings();
      // A lone link's warnings come before its solve, which may be long.
      if (count === 1) warnings.splice(0).forEach(context.warn);
      const result = solve(opened, warnings);
      if (count === 1) warnings.splice(0).forEach(context.warn);
      else progress.update(done + 1, (done + 1) / count);
      for (const warning of warnings) {
        const kind = warning.replace(/\b[\d.]+(?:e[+-]?\d+)?/g, '');
        warned
          .set(kind, warned.get(kind) ?? { warning, at, steps: new Set() })
          .get(kind)
          ?.steps.add(done);
      }
      return { at, opened, result };
    });
    return { ranges, carriers, steps };
  } finally {
    progress.clear();
    for (const { warning, at, steps } of warned.values()) {
      const others =
        steps.size === count ? 'every other link' : `${steps.size - 1} more of the ${count} links`;
      const more = steps.size > 1 ? ` and ${others}` : '';
      context.warn(`at ${describeStep(ranges, at)}${more}: ${warning}`);
    }
  }
}
