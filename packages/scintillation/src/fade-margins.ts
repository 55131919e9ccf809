// How deep and how long a link fades at a given availability. The manual's page is "Fade margins".
import { type Estimate, InputError, type Limits, requireNumber } from '@screen/core';
import { type Link, problemOf } from '@screen/link';
import { carrierName, isLong, LONG } from '@screen/link/internal';
import { planFades } from '@screen/solvers-fft/internal';
import type { Dimension } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';

export interface FadeMarginOptions extends Limits {
  /** Default: the line for long irregularities that the scan crosses, and else the plane. */
  dim?: Dimension;
  /** A whole number. Default 1. */
  seed?: number;
  /** Fades are counted among this many samples a second. Default: enough for the fades of 99.9 % to last several. */
  samplingRate?: number;
}

/** Each error is one standard error, plus the estimated bias of the grid. */
export interface FadeMargin {
  /** In per cent. */
  readonly availability: number;
  /** In dB below the mean: the intensity is lower than this for 100 − `availability` per cent of the time. */
  readonly depth: Estimate;
  /** The mean length of those fades, in seconds. Absent if the link has no velocity. */
  readonly duration?: Estimate;
}

/** Those of one carrier. */
export interface FadeMargins {
  readonly margins: readonly FadeMargin[];
  /** At which the durations hold, in Hz. */
  readonly samplingRate?: number;
  readonly warnings: readonly string[];
}

const MAX_AVAILABILITIES = 16;
const checkSpelling = spellingCheck<keyof FadeMarginOptions>([
  'dim',
  'seed',
  'samplingRate',
  'signal',
  'maxEvaluations',
]);

/**
 * For each carrier of a link, the depth and the mean duration of its fades at each availability, in per cent.
 * They come from a simulation of a few seconds, with the link's model, layers, aperture and source.
 */
export function fadeMargins(
  link: Link,
  availabilities: readonly number[],
  options: FadeMarginOptions = {},
): FadeMargins[] {
  checkSpelling(options);
  requireAvailabilities(availabilities);
  const { dim, seed = 1, samplingRate } = options;
  if (dim !== undefined) requireNumber('dim', dim, { min: 1, max: 2, integer: true });
  const inTime = link.channels[0].twoDimensional.fresnelTime !== undefined;
  if (samplingRate !== undefined) {
    requireNumber('samplingRate', samplingRate, { min: 1e-9, max: 1e12 });
    if (!inTime)
      throw new InputError(
        'samplingRate needs a velocity, without which fades have no duration',
        'samplingRate',
      );
  }
  const standsIn = dim === undefined && isLong(link, inTime);

  // Every carrier is checked before the first is simulated.
  const plans = link.channels.map(({ frequency, oneDimensional, twoDimensional }) => {
    const scanned = dim === 1 || standsIn ? oneDimensional : twoDimensional;
    const plan = planFades(problemOf(scanned), scanned.fresnelTime, samplingRate);
    return { ...plan, frequency, bias: (standsIn ? LONG.error : 0) + (scanned.slicing?.strongError() ?? 0) };
  });
  const { highest, frequency } = plans.reduce((a, b) => (b.highest < a.highest ? b : a));
  const beyond = availabilities.find((percent) => percent > highest);
  if (beyond !== undefined) {
    throw new InputError(
      `availability = ${beyond} is not allowed: at ${carrierName(frequency)} the simulation of this link ` +
        `resolves from 50 to ${highest} %`,
      'availability',
    );
  }
  return plans.map(({ simulate, bias }) => {
    const { fades, rate, warnings } = simulate(availabilities, seed, options);
    const widen = ({ value, error }: Estimate) => ({ value, error: error + bias * Math.abs(value) });
    const margins = fades.map(({ depth, duration }, i) => ({
      availability: availabilities[i],
      depth: widen(depth),
      ...(duration && { duration: widen(duration) }),
    }));
    return { margins, ...(rate && { samplingRate: rate }), warnings };
  });
}

function requireAvailabilities(availabilities: readonly number[]): void {
  if (!Array.isArray(availabilities)) {
    throw new InputError(
      'the availabilities must be an array of percentages, such as [99, 99.9]',
      'availability',
    );
  }
  requireNumber('the number of availabilities', availabilities.length, { min: 1, max: MAX_AVAILABILITIES });
  for (const percent of availabilities)
    requireNumber('availability', percent, { min: 50, below: 100, because: 'in per cent of the time' });
}
