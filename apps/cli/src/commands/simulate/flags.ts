import { InputError } from '@screen/core';
import { hasUnit } from '@screen/link/internal';
import { directionFlags, modelFlags, solverFlags } from '../../engine';
import { levelFlag } from '../../engine/level';
import {
  choiceFlag,
  type FlagValues,
  group,
  numberFlag,
  numbersFlag,
  parsedFlag,
  rateFlag,
  switchFlag,
  timeFlag,
} from '../../frame/flag';
import { readNumber, readWithUnit } from '../../frame/numbers';
import { outputFlags } from '../../frame/output';
import { plotOption } from '../../plot';
import { fullLinkFlags } from '../link-flags';
import { placeFlags } from '../place-flags';

const DEFAULT_RATE = 50;
const DEFAULT_DURATION = 60;
export const DEFAULT_FRESNEL_TIME = 1;
export const DEFAULT_PIXEL = 0.1;
export const DEFAULT_TARGET_SLOPE = 3;

const recordFlags = group('The record', {
  samples: numberFlag('N', 'how many samples'),
  duration: timeFlag(`instead of --samples, such as 5min (default ${DEFAULT_DURATION} s)`, { above: 0 }),
  rate: rateFlag(`samples a second, such as 2.6MHz (default ${DEFAULT_RATE})`),
  fresnelTime: timeFlag(
    `for the scan to cross one Fresnel scale, ρF/v_eff (default ${DEFAULT_FRESNEL_TIME} s)`,
  ),
  decorrelationTime: timeFlag(
    'instead: the lag at which the correlation of intensity is to fall to --level',
    { above: 0 },
  ),
  level: levelFlag,
  cn0: numbersFlag('DBHZ,...', 'add receiver noise at this C/N0: one value, or one for each frequency'),
  fades: switchFlag("give the record's fade statistics in place of its samples"),
  threshold: numbersFlag(
    'DB,...',
    'for --fades: how far below the unfaded level a fade begins (default 3,10,20)',
  ),
});

/** The flags that mean nothing to a map. */
export const TIME_FLAGS = [...Object.keys(recordFlags), 'direction'];

export const simulateFlags = {
  ...fullLinkFlags,
  aperture: {
    ...fullLinkFlags.aperture,
    help: 'average the intensity over a receiver of this diameter: such as 20cm, or without a link in Fresnel scales',
  },
  sourceSize: {
    ...fullLinkFlags.sourceSize,
    help: 'and over a Gaussian source of this full width at half maximum: such as 2arcsec, or without a link in Fresnel scales',
  },
  ...placeFlags,
  ...modelFlags,
  ...group('The screen', {
    preset: choiceFlag(
      ['weak', 'intermediate', 'moderate', 'strong'],
      'equatorial scintillation (moderate is intermediate); other flags override its parts',
    ),
    s4: numberFlag(
      'X',
      `instead of --U: the S4 to aim for (with no slope given, p = ${DEFAULT_TARGET_SLOPE}, or ${DEFAULT_TARGET_SLOPE + 1} for --dim 2)`,
    ),
    plugin: solverFlags.plugin,
  }),
  ...directionFlags,
  ...recordFlags,
  ...group('A map in place of a record', {
    map: parsedFlag('N[xM]', 'N by M pixels of the pattern behind a two-dimensional screen', readMapSize),
    pixel: parsedFlag(
      'X',
      `the side of a pixel, in Fresnel scales (default ${DEFAULT_PIXEL}), or for a link with a unit, such as 1cm`,
      readPixel,
    ),
  }),
  ...group('Output', {
    seed: numberFlag('K', 'the same seed gives the same bytes (default: a fresh one, which is reported)'),
    screenPhase: switchFlag('also give the phase of the screen itself, before propagation'),
    format: choiceFlag(
      ['table', 'csv', 'json', 'npy', 'cf32'],
      'npy is NumPy float64, cf32 raw complex float32 (default: by the ending of --output, else table or csv)',
    ),
    output: outputFlags.output,
    all: outputFlags.all,
    ...plotOption,
  }),
};

export type Flags = FlagValues<typeof simulateFlags>;

export function recordSize({ samples, rate = DEFAULT_RATE, duration = DEFAULT_DURATION }: Flags) {
  return { rate, samples: samples ?? Math.max(1, Math.round(duration * rate)) };
}

function readPixel(text: string, name: string): { size: number; inMetres: boolean } {
  const inMetres = hasUnit(text, 'length');
  return {
    size: inMetres ? readWithUnit(name, text, 'length', { above: 0 }) : readNumber(name, text),
    inMetres,
  };
}

function readMapSize(text: string, name: string): { columns: number; rows: number } {
  const sides = text.split(/[x×]/i);
  if (sides.length > 2) {
    throw new InputError(`${name} = ${JSON.stringify(text)} is not allowed: it must be like 256 or 512x128`);
  }
  const [columns, rows = columns] = sides.map((side) =>
    readNumber(name, side, { min: 1, max: 2048, integer: true }),
  );
  return { columns, rows };
}
