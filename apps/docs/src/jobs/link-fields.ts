// From the fields of the link calculator to what `createLink` takes.
import type { LayeredLinkOptions } from '@screen/link';
import { InputError } from '@screen/scintillation';
import { type Fields, listIn, numberIn, textIn, toNumber } from './fields';

const MOST_CARRIERS = 6;

const TEXTS = [
  ...['elevation', 'azimuth', 'sourceDistance', 'sourceHeight', 'dip', 'declination', 'reference'],
  ...['breakScale', 'outerScale', 'innerScale', 'aperture', 'sourceSize', 'effectiveVelocity'],
  ...['pathLength', 'groundCn2', 'rmsWind'],
];
/** These have an item for each layer. With one layer, a comma in them is a decimal mark. */
const LAYER_TEXTS = ['height', 'distance', 'thickness', 'cn2l', 'cn2', 'r0'];
const LAYER_NUMBERS = ['ckl', 'cp', 'scatteringMeasure'];

const hasLists = ({ path }: Fields) => path === 'heights' || path === 'distances';

/** Whether the path is more than one thin screen. */
export function isLayered(fields: Fields): boolean {
  if (fields.path !== 'height' && fields.path !== 'distance') return true;
  return fields.strength !== 'cn2' && textIn(fields, 'thickness') !== undefined;
}

/** The fields that only some paths and strengths have. One that is false is neither shown nor read. */
export function fieldsInUse(fields: Fields): Record<string, boolean> {
  const { path } = fields;
  const strength = path === 'profile' ? undefined : fields.strength;
  const height = path === 'height' || path === 'heights';
  const distance = path === 'distance' || path === 'distances';
  const isSlant = height || path === 'profile';
  const strengths = ['ckl', 'cp', 'cn2l', 'cn2', 'r0', 'scatteringMeasure'];
  return {
    ...Object.fromEntries(strengths.map((name) => [name, name === strength])),
    ...{ height, distance, thickness: height || distance, elevation: isSlant, sourceHeight: isSlant },
    ...{ pathLength: path === 'uniform', wave: path === 'uniform' },
    ...{ groundCn2: path === 'profile', rmsWind: path === 'profile' },
    ...{ wind: isLayered(fields), windDirection: isLayered(fields) },
    drift: !textIn(fields, 'effectiveVelocity') && !(isLayered(fields) && textIn(fields, 'wind')),
    reference: strength === 'r0' || strength === 'cp',
    index1d: strength === 'ckl' || strength === 'cp',
    axialRatio: strength !== undefined && strength !== 'cn2',
  };
}

export function linkOptionsIn(all: Fields): LayeredLinkOptions {
  const uses = fieldsInUse(all);
  const fields = Object.fromEntries(Object.entries(all).filter(([name]) => uses[name] !== false));
  const frequency = listIn(fields, 'frequency');
  if (frequency && frequency.length > MOST_CARRIERS) {
    const message = `${frequency.length} carriers are too many: give at most ${MOST_CARRIERS}`;
    throw new InputError(message, 'frequency');
  }
  if (uses[all.strength] && !textIn(fields, all.strength))
    throw new InputError('the strength is missing', all.strength);
  const numbers = (name: string) => listIn(fields, name)?.map((text) => toNumber(text, name));
  const read = (names: string[], value: (name: string) => unknown) =>
    Object.fromEntries(names.map((name) => [name, value(name)]));
  return {
    ...read(TEXTS, (name) => textIn(fields, name)),
    ...read(LAYER_TEXTS, (name) => (hasLists(all) ? listIn : textIn)(fields, name)),
    ...read(LAYER_NUMBERS, (name) => (hasLists(all) ? numbers(name) : numberIn(fields, name))),
    ...read(['axialRatio', 'crossRatio'], (name) => numberIn(fields, name)),
    ...read(['drift', 'scanVelocity', 'wind', 'windDirection'], (name) => listIn(fields, name)),
    frequency,
    index1d: numbers('index1d'),
    // A plane wave is the default, and then the source may have a distance.
    wave: fields.wave === 'spherical' ? 'spherical' : undefined,
    profile: fields.path === 'profile' ? 'hufnagel-valley' : undefined,
    model: fields.model === 'power-law' ? undefined : fields.model,
    uplink: fields.uplink === '1' || undefined,
  };
}
