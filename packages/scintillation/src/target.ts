// From what a simulated signal should show to the screen and the time scale that give it.
import { InputError, type ProblemProperties, requireNumber } from '@screen/core';
import { defaultTolerance } from '@screen/core/internal';
import type { InvertOptions, ShapeLike } from '@screen/estimate';
import { powerLaw, type Screen, withStrength } from '@screen/structure';
import { invert } from './estimate';
import { correlationLength, type QuantityOptions } from './quantities';

/** What a simulated signal should show. */
export interface Target {
  s4: number;
  /** The lag, in seconds, at which the correlation of intensity falls to the option `level`, by default 1/2. */
  decorrelationTime?: number;
}

type TargetOptions = Pick<QuantityOptions, 'registry' | 'signal' | 'level'> &
  Pick<InvertOptions, 'direction'>;

/** Finer than any record can tell. */
const TARGET_TOLERANCE = 1e-4;

/** The weakest screen of a shape that has the target S4, and the Fresnel time for its decorrelation time. */
export function screenForTarget(
  shape: ShapeLike,
  target: Target,
  options?: TargetOptions,
): { screen: Screen; fresnelTime?: number } {
  const { solutions, largest } = invert(shape, target, { ...options, tolerance: TARGET_TOLERANCE });
  if (solutions.length === 0) {
    throw new InputError(
      `s4 = ${target.s4} is not allowed: this shape reaches at most ${largest.s4.toPrecision(4)}; ` +
        'a steeper slope reaches further',
      's4',
    );
  }
  const [{ U, fresnelTime }] = solutions;
  const screen = 'shape' in shape ? withStrength(shape, U) : powerLaw({ ...shape, U });
  return { screen, ...(fresnelTime && { fresnelTime: fresnelTime.value }) };
}

/** The Fresnel time at which a screen has this decorrelation time. */
export function fresnelTimeFor(
  screen: Screen,
  decorrelationTime: number | undefined,
  options?: TargetOptions & ProblemProperties,
): number {
  const time = requireNumber('decorrelationTime', decorrelationTime, { above: 0 });
  if (screen.U === 0) {
    throw new InputError(
      'decorrelationTime needs a strength above 0: a steady signal has none',
      'decorrelationTime',
    );
  }
  const tolerance = Math.max(TARGET_TOLERANCE, defaultTolerance(options ?? {}));
  return time / correlationLength(screen, { ...options, tolerance }).value;
}
