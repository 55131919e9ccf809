import type { Answer, Problem } from '@screen/core';
import { InputError, powerLaw, requireNumber } from '@screen/structure';
import type { ScannedScreen } from './link';

/** Answers a problem, as a registry does. */
export type Solve = (problem: Problem) => Answer[];

/** The lag in seconds at which the correlation of intensity falls to `level`, by default 1/2. */
export function solveDecorrelationTime(scanned: ScannedScreen, solve: Solve, level?: number): Answer {
  const time = requireFresnelTime(scanned);
  const { screen, direction } = scanned;
  const [length] = solve({ quantity: 'correlation-length', screen: powerLaw(screen), direction, level });
  return times(time, length);
}

/** The two-sided spectrum of intensity in 1/Hz, whose integral over all frequencies is S4². */
export function solveTemporalSpectrum(
  scanned: ScannedScreen,
  hertz: readonly number[],
  solve: Solve,
): Answer[] {
  const time = requireFresnelTime(scanned);
  const { screen, direction } = scanned;
  const at = hertz.map((f) => 2 * Math.PI * time * requireNumber('a fluctuation frequency', f, { above: 0 }));
  const answers = solve({ quantity: 'scan-spectrum', screen: powerLaw(screen), direction, at });
  return answers.map((answer) => times(time, answer));
}

function requireFresnelTime({ fresnelTime }: ScannedScreen): number {
  if (fresnelTime !== undefined) return fresnelTime;
  throw new InputError(
    'time statistics need a velocity: give drift, scanVelocity or effectiveVelocity',
    'drift',
  );
}

function times(factor: number, answer: Answer): Answer {
  return { ...answer, value: factor * answer.value, error: factor * answer.error };
}
