// A link's irregularities in any spectrum model. The strength gives its U, and the index and the scales its parameters.
import {
  gaussianInnerScale,
  InputError,
  type Model,
  type PowerLawOptions,
  type Screen,
  vonKarman,
} from '@screen/structure';
import { projectedModel, rescaleScreen } from '@screen/structure/internal';
import type { IrregularityOptions } from './options';
import { rescale, type Spectrum, toPowerLaw } from './spectrum';

const POWER_LAW = 'power-law';
const SHIPPED = [vonKarman, gaussianInnerScale] as Model[];

/** The parameters of a model that a link sets, by the option that sets each. */
const SET_BY: Record<string, string> = {
  p: 'a single index',
  p1: 'a pair of indices',
  p2: 'a pair of indices',
  mu0: 'breakScale',
  muOuter: 'outerScale',
  muInner: 'innerScale',
};

/** The model's plane and its projected line, in a unit of length, with the phase multiplied by `phase`. */
export type ModelScreens = (length: number, phase: number) => { plane: Screen; line: Screen };

/** `undefined` for the power law. A model's own parameters are in the Fresnel scale `unit`. */
export function readModel(
  options: IrregularityOptions,
  spectrum: Spectrum,
  unit: number,
): ModelScreens | undefined {
  const model = findModel(options.model);
  const { name = POWER_LAW, parameters = {} } = model?.definition ?? {};
  const own = Object.keys(parameters).filter((key) => !(key in SET_BY));
  for (const key of Object.keys(options.modelParameters ?? {})) {
    if (own.includes(key)) continue;
    const takes = own.length > 0 ? `only ${own.join(', ')}` : 'none';
    throw new InputError(
      `the parameter ${key} is not allowed: on a link, model "${name}" takes ${takes}`,
      key,
    );
  }
  if (!model) return undefined;

  const powerLaw = toPowerLaw(rescale(spectrum, unit));
  for (const [key, source] of Object.entries(SET_BY)) {
    const isGiven = powerLaw[key as keyof PowerLawOptions] !== undefined;
    if (isGiven && key !== 'p' && !parameters[key]) {
      throw new InputError(`model "${name}" has no ${key}, so it cannot take ${source}`, 'model');
    }
    if (!isGiven && parameters[key] && parameters[key].default === undefined) {
      throw new InputError(`model "${name}" needs ${source}`, 'model');
    }
  }
  const plane = model({ ...powerLaw, ...options.modelParameters } as Parameters<Model>[0]);
  const line: Screen = { dim: 1, U: plane.U, shape: projectedModel(plane.shape) };
  return (length, phase) => ({
    plane: rescaleScreen(plane, length / unit, phase),
    line: rescaleScreen(line, length / unit, phase),
  });
}

function findModel(model: IrregularityOptions['model'] = POWER_LAW): Model | undefined {
  if (model === POWER_LAW) return undefined;
  const found = typeof model === 'function' ? model : SHIPPED.find((each) => each.definition.name === model);
  if (found?.definition) return found;
  const names = [POWER_LAW, ...SHIPPED.map(({ definition }) => definition.name)].join(', ');
  throw new InputError(
    `model = ${JSON.stringify(model)} is not allowed: it must be one of ${names}, or come from defineModel`,
    'model',
  );
}
