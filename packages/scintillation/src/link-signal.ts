// Chooses the screen on which a link is simulated, so that the signal has the statistics of the link itself.

import { InputError, type Problem, requireNumber } from '@screen/core';
import { frequencyScaling, type Link, problemOf } from '@screen/link';
import {
  carrierName,
  isLong,
  isSlanted,
  LineError,
  lineWarnings,
  plane,
  projectedLine,
  type ScreenOf,
} from '@screen/link/internal';
import type { SignalInfo, SignalOptions } from '@screen/solvers-fft';
import type { Dimension, Screen } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import { defaultRegistry } from './default-registry';
import { fresnelTimeFor } from './target';

const FROM_LINK = ['layers', 'aperture', 'sourceSize'] as const;

/** The link gives the carriers, the scan, the layers, the aperture and the source. */
export interface LinkSignalOptions
  extends Omit<SignalOptions, (typeof FROM_LINK)[number] | 'carriers' | 'direction' | 'fresnelTime'> {
  /** Default: the line if its S4 and decorrelation time are within 2 % of the plane's, and else the plane. */
  dim?: Dimension;
  /** For a link without a velocity: seconds for the scan to cross one Fresnel scale. */
  fresnelTime?: number;
  /** Or the lag in seconds at which the correlation of intensity is to fall to `level`. */
  decorrelationTime?: number;
  /** Default 1/2. */
  level?: number;
}

/** What a link was simulated as, on its first carrier. */
export interface SimulatedScreen {
  readonly screen: Screen;
  readonly fresnelTime: number;
  /** If the link changes: how many screens follow one another. These are the first one's. */
  readonly screens?: number;
}

/** The line with sharp breaks. It is tried first, because stored seeds were drawn on it. */
const piecewiseLine: ScreenOf = ({ oneDimensional }) => ({
  ...oneDimensional,
  screen: { ...oneDimensional.screen, projected: false },
});

const checkSpelling = spellingCheck<keyof LinkSignalOptions>([
  'dim',
  'fresnelTime',
  'decorrelationTime',
  'level',
]);

export function simulateLink<Result extends SignalInfo>(
  link: Link,
  options: LinkSignalOptions,
  simulate: (screen: Screen, options: SignalOptions) => Result,
): Result & SimulatedScreen {
  checkSpelling(options);
  const { dim, signal, decorrelationTime } = options;
  if (dim !== undefined) requireNumber('dim', dim, { min: 1, max: 2, integer: true });
  const misplaced = FROM_LINK.find((key) => Reflect.get(options, key) !== undefined);
  if (misplaced) throw new InputError(`${misplaced} is a part of the link: give it to createLink`, misplaced);
  requireOneTimeScale(link, options);
  const solve = (problem: Problem, more: { tolerance: number }) =>
    defaultRegistry.solve(problem, { ...more, signal });
  // A decorrelation time that is given is met on any screen. A line that is asked for is checked only for a warning.
  const inTime = decorrelationTime === undefined && (dim !== 1 || isSlanted(link));
  const error = new LineError(link, solve, inTime);

  const run = (screenOf: ScreenOf, warnings: string[] = []) => {
    const request = requestFor(link, screenOf, options);
    const result = simulate(request.screen, request);
    const { screen, fresnelTime } = request;
    return { ...result, screen, fresnelTime, warnings: [...link.warnings, ...warnings, ...result.warnings] };
  };
  return inLinkTerms(link, () => {
    if (dim === 2) return run(plane);
    const { screen, modelScreen, layers, aperture, sourceSize } = link.channels[0].oneDimensional;
    const lines =
      screen.projected && !(modelScreen || layers) ? [piecewiseLine, projectedLine] : [projectedLine];
    if (dim === 1) {
      const isPiecewise = lines.length > 1 && error.isNearProjection(piecewiseLine);
      return run(isPiecewise ? piecewiseLine : projectedLine, lineWarnings(error));
    }
    // With layers or an aperture, a check of the line would cost more than the plane itself.
    if ((layers || aperture || sourceSize) && !isLong(link, inTime)) return run(plane);
    const line = lines.find((each) => error.isSmall(each));
    if (line) return run(line);
    try {
      return run(plane);
    } catch (refusal) {
      const { fault, remedy } = obstacleIn(refusal);
      return run(projectedLine, [
        `the two-dimensional screen ${fault}, so the one-dimensional one stands in: ${error.describe()}; ${remedy}`,
      ]);
    }
  });
}

function requireOneTimeScale(
  { effectiveVelocity }: Link,
  { fresnelTime, decorrelationTime }: LinkSignalOptions,
) {
  const given = [effectiveVelocity, fresnelTime, decorrelationTime].filter(
    (each) => each !== undefined,
  ).length;
  if (given === 1) return;
  throw new InputError(
    `the link has ${given ? 'more than one' : 'no'} time scale: give it a velocity (drift, scanVelocity or ` +
      'effectiveVelocity), or else fresnelTime or decorrelationTime',
    'fresnelTime',
  );
}

function requestFor({ channels, medium }: Link, screenOf: ScreenOf, options: LinkSignalOptions) {
  const scanned = screenOf(channels[0]);
  const { screen, ...problem } = problemOf(scanned);
  const { decorrelationTime, level } = options;
  return {
    ...options,
    ...problem,
    screen,
    fresnelTime:
      scanned.fresnelTime ??
      options.fresnelTime ??
      fresnelTimeFor(screen, decorrelationTime, { ...problem, level }),
    carriers: channels.map(({ frequency }) => frequencyScaling(channels[0].frequency, frequency, medium)),
  };
}

/** Which limit of the simulator the plane is past. Any other error is thrown again. */
function obstacleIn(error: unknown) {
  const cause = error instanceof InputError && error.parameter;
  if (cause === 'samples')
    return { fault: 'is too much work at this length', remedy: 'a shorter record avoids it' };
  if (cause !== 'U') throw error;
  return { fault: 'scatters too widely for the largest grid', remedy: 'a smaller outer scale may avoid it' };
}

/** The simulator speaks of a normalised screen, which the user of a link never gave. */
function inLinkTerms<Result>({ channels, medium }: Link, simulate: () => Result): Result {
  try {
    return simulate();
  } catch (error) {
    if (!(error instanceof InputError && error.parameter === 'U')) throw error;
    const frequencies = channels.map(({ frequency }) => frequency);
    const worst = (medium === 'plasma' ? Math.min : Math.max)(...frequencies);
    throw new InputError(
      `at ${carrierName(worst)} the link scatters too widely for the largest grid: take a ` +
        `${medium === 'plasma' ? 'higher frequency' : 'longer wavelength'}, a lower strength or a smaller outer scale` +
        (channels.length > 1 ? ', or simulate each carrier alone' : ''),
    );
  }
}
