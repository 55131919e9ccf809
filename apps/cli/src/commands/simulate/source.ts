import { InputError } from '@screen/core';
import {
  type Carrier,
  correlationLength,
  createLink,
  frequencyScaling,
  PRESETS,
  screenForTarget,
} from '@screen/scintillation';
import { powerLaw, type Screen } from '@screen/structure';
import { directionOf, loadEngine, modelFlags } from '../../engine';
import { flagName } from '../../frame/flag';
import { linkFlags } from '../link-flags';
import { DEFAULT_TARGET_SLOPE, type Flags } from './flags';

/** What the flags say is to be simulated, whichever way they say it. */
export interface Source {
  readonly screen: Screen;
  readonly direction?: number;
  /** Absent if nothing sets it. */
  readonly fresnelTime?: number;
  readonly carriers?: readonly Carrier[];
  /** The frequencies as they were typed, if there are several. */
  readonly names: readonly string[];
  /** The Fresnel scale in metres, for a link. */
  readonly fresnelScale?: number;
}

/** Flags of a link that a normalised screen can use too. */
const SHARED = ['frequency', 'wavelength', 'medium', 'axialRatio', 'dim'];
const TIME_TOLERANCE = 1e-4;

export async function readSource(flags: Flags): Promise<Source> {
  refuseTogether(flags, 'fresnelTime', ['decorrelationTime']);
  refuseTogether(flags, 'frequency', ['wavelength']);
  const names = (flags.frequency ?? flags.wavelength ?? []).map((name) => name.trim());
  if (new Set(names).size < names.length) {
    throw new InputError(
      `the carriers ${JSON.stringify(names.join())} are not allowed: each must be named once`,
    );
  }
  const linkFlag = Object.keys(linkFlags).find((key) => !SHARED.includes(key) && isGiven(flags, key));
  const source = linkFlag ? fromLink(flags, linkFlag) : await fromScreen(flags, names);
  const fresnelTime =
    flags.fresnelTime ?? source.fresnelTime ?? fresnelTimeFor(flags.decorrelationTime, source);
  return { ...source, fresnelTime, names: names.length > 1 ? names : [] };
}

function fresnelTimeFor(decorrelationTime: number | undefined, { screen, direction }: Omit<Source, 'names'>) {
  if (decorrelationTime === undefined) return undefined;
  if (screen.U === 0) throw new InputError('--decorrelation-time needs U > 0: a steady signal has none');
  return decorrelationTime / correlationLength(screen, { direction, tolerance: TIME_TOLERANCE }).value;
}

export function refuseTogether(flags: Flags, key: string, others: readonly string[], why = ''): void {
  const other = isGiven(flags, key) && others.find((name) => isGiven(flags, name));
  if (other) throw new InputError(`${flagName(other)} cannot go with ${flagName(key)}${why && `: ${why}`}`);
}

function isGiven(flags: Flags, key: string): boolean {
  const value = flags[key as keyof Flags];
  return Array.isArray(value) ? value.length > 0 : value !== undefined && value !== false;
}

function fromLink(flags: Flags, linkFlag: string): Omit<Source, 'names'> {
  const normalised = [...Object.keys(modelFlags), 'preset', 's4', 'direction'].filter(
    (key) => !SHARED.includes(key),
  );
  refuseTogether(flags, linkFlag, normalised, 'describe a link or a normalised screen, not both');
  const { dim } = powerLaw({ dim: (flags.dim ?? (flags.map ? 2 : 1)) as 1 | 2, U: 0, p: 3 });
  const { channels, medium } = createLink(flags);
  const [first] = channels;
  const { screen, direction, fresnelTime } = dim === 2 ? first.twoDimensional : first.oneDimensional;
  if (fresnelTime !== undefined) {
    for (const velocity of ['drift', 'scanVelocity', 'effectiveVelocity']) {
      refuseTogether(flags, velocity, ['fresnelTime', 'decorrelationTime'], 'each sets the time scale');
    }
  } else if (!flags.map && flags.fresnelTime === undefined && flags.decorrelationTime === undefined) {
    throw new InputError('the link has no time scale: give --drift, --scan-velocity or --effective-velocity');
  }
  return {
    screen: powerLaw(screen),
    direction,
    fresnelTime,
    carriers: channels.map(({ frequency }) => frequencyScaling(first.frequency, frequency, medium)),
    fresnelScale: first.fresnelScale,
  };
}

async function fromScreen(flags: Flags, names: readonly string[]): Promise<Omit<Source, 'names'>> {
  refuseTogether(flags, 's4', ['U', 'rinoU'], 'each sets the strength');
  refuseTogether(flags, 'preset', ['p'], 'a preset has the slopes --p1 and --p2');
  const engine = await loadEngine(flags);
  const shape = engine.screen(defaults(flags));
  const direction = directionOf(flags.direction, shape);
  const { s4, decorrelationTime } = flags;
  // A bare number is in metres for a wavelength, and in hertz for a frequency.
  const carriers = names.map((name) => (flags.wavelength && /\d$/.test(name) ? `${name}m` : name));
  return {
    ...(s4 === undefined
      ? { screen: shape }
      : screenForTarget(shape, { s4, decorrelationTime }, { direction, registry: engine.options.registry })),
    direction,
    carriers: names.length
      ? carriers.map((name) => frequencyScaling(carriers[0], name, flags.medium))
      : undefined,
  };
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
