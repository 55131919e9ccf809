import type { Answer, Problem } from '@screen/core';
import { InputError, requireNumber } from '@screen/structure';
import type { ScannedScreen } from './link';
import { problemOf } from './problem';

/** Answers a problem, as a registry does. */
export type Solve = (problem: Problem) => Answer[];

/** The scintillation index of a link, with its model, layers, aperture and source. */
export function solveS4(scanned: ScannedScreen, solve: Solve): Answer {
  return solve({ ...problemOf(scanned), quantity: 's4' })[0];
}

/** The lag in seconds at which the correlation of intensity falls to `level`, by default 1/2. */
export function solveDecorrelationTime(scanned: ScannedScreen, solve: Solve, level?: number): Answer {
  const time = requireFresnelTime(scanned);
  const [length] = solve({ ...problemOf(scanned), quantity: 'correlation-length', level });
  return times(time, length);
}

/** The two-sided spectrum of intensity in 1/Hz, whose integral over all frequencies is S4². */
export function solveTemporalSpectrum(
  scanned: ScannedScreen,
  hertz: readonly number[],
  solve: Solve,
): Answer[] {
  const time = requireFresnelTime(scanned);
  const at = hertz.map((f) => 2 * Math.PI * time * requireNumber('a fluctuation frequency', f, { above: 0 }));
  const answers = solve({ ...problemOf(scanned), quantity: 'scan-spectrum', at });
  return answers.map((answer) => times(time, answer));
}

export function requireFresnelTime({ fresnelTime }: ScannedScreen): number {
  if (fresnelTime !== undefined) return fresnelTime;
  throw new InputError(
    'time statistics need a velocity: give drift, scanVelocity or effectiveVelocity',
    'drift',
  );
}

export function times(factor: number, answer: Answer): Answer {
  return { ...answer, value: factor * answer.value, error: factor * answer.error };
}
