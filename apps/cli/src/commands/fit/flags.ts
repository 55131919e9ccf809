import { InputError } from '@screen/core';
import type { Constraint, FitOptions } from '@screen/estimate';
import { solverFlags } from '../../engine';
import { levelFlag } from '../../engine/level';
import { archiveFlags } from '../../frame/archive';
import {
  choiceFlag,
  type FlagSet,
  type FlagValues,
  group,
  numberFlag,
  parsedFlag,
  rateFlag,
  timeFlag,
} from '../../frame/flag';
import { readNumber, readWithUnit } from '../../frame/numbers';
import { outputFlags } from '../../frame/output';
import { threadFlags } from '../../frame/pool';
import { plotOption } from '../../plot';
import { hasAny, linkFlags, pathFlags } from '../link-flags';
import { pointingFlags, recordFlags } from '../record-flags';

const constraintFlag = (help: string, read: (name: string, text: string) => number = readNumber) =>
  parsedFlag('X|MIN..MAX', help, (text, name): Constraint => {
    const ends = text.split('..');
    return ends.length === 2 ? [read(name, ends[0]), read(name, ends[1])] : read(name, text);
  });

const constraintFlags = group('The model (a number fixes a parameter, a range bounds it)', {
  U: constraintFlag('the strength'),
  p: constraintFlag('the slope of one component'),
  p1: constraintFlag('two components: the slope below the break'),
  p2: constraintFlag('two components: the slope above the break'),
  mu0: constraintFlag('two components: the wavenumber of the break'),
  muOuter: constraintFlag('the outer-scale wavenumber (default: no outer scale)'),
  fresnelTime: constraintFlag('ρF/v_eff, in seconds or with a unit', (name, text) =>
    readWithUnit(name, text, 'time'),
  ),
  noiseFloor: constraintFlag('the two-sided density of white noise in the normalised intensity, in 1/Hz'),
});

const spectrumFlags = group('The spectrum', {
  detrend: rateFlag('slower variation is trend; 0 for none (default: two cycles a record, at least 0.005)'),
  segment: timeFlag('the length of a Welch segment (default: about an eighth of the record)'),
  minFrequency: rateFlag('the lowest frequency to fit'),
  maxFrequency: rateFlag('the highest frequency to fit (default: half the rate)'),
  integration: timeFlag('the time over which the receiver averages each sample (default 0)'),
  maxGap: numberFlag('SAMPLES', 'gaps up to this long are interpolated, and counted (default 2)'),
});

const geometryFlags = group(
  'The link, for CkL or Cn²L, and v_eff (a bare number is in SI units, or degrees)',
  {
    ...pathFlags,
    outerScale: linkFlags.outerScale,
    drift: {
      ...linkFlags.drift,
      help: 'the velocity of the irregularities: only the direction of the scan is used',
    },
    scanVelocity: linkFlags.scanVelocity,
    medium: {
      ...linkFlags.medium,
      help: 'neutral gives Cn²L for CkL (default: neutral for light, else plasma)',
    },
  },
);

export const fitFlags = {
  ...constraintFlags,
  ...group(constraintFlags.U.group as string, {
    components: choiceFlag(['1', '2', 'auto'], 'auto chooses by an information criterion (default 1)'),
    dim: choiceFlag(
      ['1', '2'],
      'of the screen (default 2 with a link, else 1); p is always the index that receivers report',
    ),
    level: levelFlag,
  }),
  ...group('Long records', {
    window: timeFlag('fit windows of this length, one row each', { above: 0 }),
    step: timeFlag('from the start of one window to the next (default: --window)', { above: 0 }),
    ...threadFlags,
  }),
  ...archiveFlags('windows'),
  ...spectrumFlags,
  ...recordFlags,
  ...geometryFlags,
  ...pointingFlags,
  ...solverFlags,
  tol: { ...solverFlags.tol, help: 'the relative tolerance of the model spectrum (default 1e-4)' },
  ...outputFlags,
  ...plotOption,
};

export type FitFlags = FlagValues<typeof fitFlags>;

function pick<Flags extends FlagSet>(values: FlagValues<Flags>, flags: Flags): FlagValues<Flags> {
  return Object.fromEntries(Object.keys(flags).map((key) => [key, values[key]])) as FlagValues<Flags>;
}

export function fitOptions(flags: FitFlags): FitOptions {
  const { components, dim, level, step, window } = flags;
  if (step !== undefined && window === undefined)
    throw new InputError(`step = ${step} needs --window`, 'step');
  const hasLink = hasAny(flags, geometryFlags) || flags.axialRatio !== undefined;
  const isPlaced = hasAny(flags, pointingFlags);
  // With orbits each window has the file's own carrier, and this one only stands in while the flags are checked.
  const carrier = isPlaced && !flags.frequency && !flags.wavelength && { frequency: 'L1' };
  return {
    ...pick(flags, constraintFlags),
    ...pick(flags, spectrumFlags),
    components: components === '1' ? 1 : components === '2' ? 2 : components,
    dim: dim && (Number(dim) as 1 | 2),
    level,
    link: hasLink || isPlaced ? { ...pick(flags, geometryFlags), ...carrier } : undefined,
  };
}
