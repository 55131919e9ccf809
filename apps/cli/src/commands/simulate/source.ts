import { InputError } from '@screen/core';
import { hasUnit } from '@screen/link/internal';
import {
  createLink,
  type FieldMap,
  frequencyScaling,
  fresnelTimeFor,
  type Link,
  type MapOptions,
  PRESETS,
  problemOf,
  type SignalOptions,
  type SignalStream,
  type SimulatedScreen,
  screenForTarget,
  simulateMap,
  simulateStream,
} from '@screen/scintillation';
import type { Dimension, Screen } from '@screen/structure';
import { directionOf, loadEngine, modelFlags } from '../../engine';
import type { Context } from '../../frame/command';
import { flagName } from '../../frame/flag';
import { readNumber } from '../../frame/numbers';
import { fullLinkFlags, isGiven } from '../link-flags';
import { readLinkOptions } from '../link-options';
import { placeFlags } from '../place-flags';
import { DEFAULT_FRESNEL_TIME, DEFAULT_TARGET_SLOPE, type Flags } from './flags';

/** What the flags say is to be simulated, whichever way they say it. */
export interface Source {
  /** The frequencies as they were typed, if there are several. */
  readonly names: readonly string[];
  readonly link?: Link;
  /** Whether there is an aperture, or a source of some size. */
  readonly isAveraged: boolean;
  /** Its pixel is in Fresnel scales. */
  map(
    options: Pick<MapOptions, 'columns' | 'rows' | 'pixel' | 'seed' | 'screenPhase'>,
  ): FieldMap & { screen: Screen };
  stream(
    options: Pick<SignalOptions, 'samples' | 'rate' | 'seed' | 'cn0' | 'screenPhase' | 'overwrite'>,
  ): SignalStream & SimulatedScreen;
}

type LinkAt = (seconds: number) => Link;

/** Flags of a link that a normalised screen can use too. */
const SHARED = [
  'frequency',
  'wavelength',
  'medium',
  'axialRatio',
  'dim',
  'aperture',
  'sourceSize',
  'model',
  'param',
  'plugin',
];

/** `linkAt` gives the link that follows from a place, by the seconds into the record. */
export async function readSource(context: Context<Flags>, linkAt?: LinkAt): Promise<Source> {
  const { flags } = context;
  refuseTogether(flags, 'fresnelTime', ['decorrelationTime']);
  refuseTogether(flags, 'frequency', ['wavelength']);
  if (flags.level !== undefined && flags.decorrelationTime === undefined) {
    throw new InputError('--level needs --decorrelation-time, whose meaning it sets');
  }
  const names = (flags.frequency ?? flags.wavelength ?? []).map((name) => name.trim());
  if (new Set(names).size < names.length) {
    throw new InputError(
      `the carriers ${JSON.stringify(names.join())} are not allowed: each must be named once`,
    );
  }
  const linkFlag = Object.keys({ ...placeFlags, ...fullLinkFlags }).find(
    (key) => !SHARED.includes(key) && isGiven(flags, key),
  );
  const source = await (linkFlag ? fromLink(context, linkFlag, linkAt) : fromScreen(flags, names));
  return { ...source, names: names.length > 1 ? names : [] };
}

export function refuseTogether(flags: Flags, key: string, others: readonly string[], why = ''): void {
  const other = isGiven(flags, key) && others.find((name) => isGiven(flags, name));
  if (other) throw new InputError(`${flagName(other)} cannot go with ${flagName(key)}${why && `: ${why}`}`);
}

async function fromLink(
  { flags, warn }: Context<Flags>,
  linkFlag: string,
  linkAt?: LinkAt,
): Promise<Omit<Source, 'names'>> {
  const normalised = [...Object.keys(modelFlags), 'preset', 's4', 'direction'].filter(
    (key) => !SHARED.includes(key),
  );
  refuseTogether(flags, linkFlag, normalised, 'describe a link or a normalised screen, not both');
  for (const velocity of ['drift', 'scanVelocity', 'effectiveVelocity', 'wind']) {
    refuseTogether(flags, velocity, ['fresnelTime', 'decorrelationTime'], 'each sets the time scale');
  }
  const link = linkAt?.(0) ?? createLink(await readLinkOptions(flags, warn));
  const { fresnelTime, decorrelationTime, level } = flags;
  const dim = flags.dim as Dimension | undefined;
  const [{ frequency, oneDimensional, twoDimensional }] = link.channels;
  return {
    link,
    isAveraged: Boolean(twoDimensional.aperture || twoDimensional.sourceSize),
    map(options) {
      const { screen, layers, aperture, sourceSize } = problemOf(dim === 1 ? oneDimensional : twoDimensional);
      const carriers = link.channels.map((each) => frequencyScaling(frequency, each.frequency, link.medium));
      return { ...simulateMap(screen, { ...options, layers, aperture, sourceSize, carriers }), screen };
    },
    stream: (options) =>
      simulateStream(linkAt ?? link, { ...options, dim, fresnelTime, decorrelationTime, level }),
  };
}

async function fromScreen(flags: Flags, names: readonly string[]): Promise<Omit<Source, 'names'>> {
  refuseTogether(flags, 's4', ['U', 'rinoU'], 'each sets the strength');
  refuseTogether(flags, 'preset', ['p'], 'a preset has the slopes --p1 and --p2');
  refuseTogether(
    flags,
    's4',
    ['aperture', 'sourceSize'],
    'a target is that of a point receiver and source; give --U',
  );
  const footprint = { aperture: readSize(flags, 'aperture'), sourceSize: readSize(flags, 'sourceSize') };
  const engine = await loadEngine(flags);
  const shape = engine.screen(defaults(flags));
  const direction = directionOf(flags.direction, shape);
  const { s4, decorrelationTime, level } = flags;
  const asked = { direction, level, registry: engine.options.registry };
  const target = s4 === undefined ? undefined : screenForTarget(shape, { s4, decorrelationTime }, asked);
  const screen = target?.screen ?? shape;
  const fresnelTime =
    flags.fresnelTime ??
    target?.fresnelTime ??
    (decorrelationTime === undefined
      ? DEFAULT_FRESNEL_TIME
      : fresnelTimeFor(screen, decorrelationTime, { ...asked, ...footprint }));
  // A bare number is in metres for a wavelength, and in hertz for a frequency.
  const typed = names.map((name) => (flags.wavelength && /\d$/.test(name) ? `${name}m` : name));
  const carriers = names.length
    ? typed.map((name) => frequencyScaling(typed[0], name, flags.medium))
    : undefined;
  return {
    isAveraged: Boolean(footprint.aperture || footprint.sourceSize),
    map: (options) => ({ ...simulateMap(screen, { ...options, ...footprint, carriers }), screen }),
    stream: (options) => ({
      ...simulateStream(screen, { ...options, ...footprint, fresnelTime, direction, carriers }),
      screen,
      fresnelTime,
    }),
  };
}

function readSize(flags: Flags, key: 'aperture' | 'sourceSize'): number | undefined {
  const text = flags[key];
  if (text === undefined) return undefined;
  if (hasUnit(text, key === 'aperture' ? 'length' : 'angle')) {
    throw new InputError(
      `${flagName(key)} has a unit, which needs a link: on a normalised screen it is in Fresnel scales`,
    );
  }
  return readNumber(flagName(key), text, { min: 0 });
}

/** What a preset, a target or a map supplies where the flags are silent. */
function defaults(flags: Flags) {
  const dim = flags.dim ?? (flags.map ? 2 : 1);
  const steeper = dim === 2 ? 1 : 0;
  const supplied: Record<string, number> = { dim };
  if (flags.preset) {
    if (dim !== 1)
      throw new InputError(
        `--preset ${flags.preset} is a one-dimensional screen: it cannot go with dim = ${dim}`,
      );
    Object.assign(supplied, PRESETS[flags.preset]);
    if (flags.rinoU !== undefined) delete supplied.U;
  } else if (flags.s4 !== undefined) {
    const shaped = ['p', 'p1', 'p2', 'model', 'plugin', 'phaseSpectrum'].some((key) => isGiven(flags, key));
    Object.assign(supplied, { U: 1 }, !shaped && { p: DEFAULT_TARGET_SLOPE + steeper });
  } else if (!['U', 'rinoU', 'phaseSpectrum'].some((key) => isGiven(flags, key))) {
    throw new InputError('the strength is missing: give --U, --preset, --s4, or a link with --ckl');
  }
  return Object.fromEntries(Object.entries(supplied).filter(([key]) => !isGiven(flags, key)));
}
