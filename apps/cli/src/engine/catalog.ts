import { InputError } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import { fromRinoStrength } from '@screen/scintillation';
import {
  gaussianInnerScale,
  type Model,
  type PowerLawOptions,
  powerLaw,
  type Screen,
  vonKarman,
  withStrength,
} from '@screen/structure';
import { type ModelValues, parameterFlags } from './flags';

interface Entry {
  build(options: PowerLawOptions): Screen;
  /** Those beyond the dimension, strength and anisotropy that every model takes. */
  parameters: string[];
}

const POWER_LAW = 'power-law';
const POWER_LAW_PARAMETERS = ['p', 'p1', 'p2', 'mu0', 'muOuter', 'muInner'] as const;

/** The models that a run can use: the shipped ones, and the user's. */
export class Catalog {
  private readonly models = new Map<string, Entry>();
  private readonly defaultName: string | undefined;
  private last: { identity: unknown[]; screen: Screen } | undefined;

  constructor(usersModels: Model[]) {
    this.models.set(POWER_LAW, { build: powerLaw, parameters: [...POWER_LAW_PARAMETERS] });
    for (const model of [vonKarman, gaussianInnerScale, ...usersModels] as Model[]) {
      const { name, parameters = {} } = model.definition;
      if (this.models.has(name))
        throw new InputError(`two models are named "${name}": each needs its own name`);
      this.models.set(name, { build: model as Entry['build'], parameters: Object.keys(parameters) });
    }
    this.defaultName = usersModels.length > 1 ? undefined : (usersModels[0]?.definition.name ?? POWER_LAW);
  }

  /** The parameters of the user's models that no flag is named for. */
  get ownParameters(): string[] {
    const all = [...this.models.values()].flatMap(({ parameters }) => parameters);
    return [...new Set(all)].filter((name) => !(name in parameterFlags));
  }

  screen(values: ModelValues): Screen {
    const name = this.modelName(values.model);
    const { build, parameters } = this.models.get(name) as Entry;
    const { dim, axialRatio, form, projected, param = [] } = values;
    if (projected && name !== POWER_LAW) {
      throw new InputError(`projected is defined for the model ${POWER_LAW} only`, 'projected');
    }
    const options: Record<string, unknown> = { dim, axialRatio, form, projected };
    for (const key of POWER_LAW_PARAMETERS) {
      if (parameters.includes(key)) options[key] = values[key];
      else if (values[key]) throw notTaken(key, values[key], name, parameters);
    }
    for (const [key, value] of param) {
      if (!parameters.includes(key)) throw notTaken(key, value, name, parameters);
      options[key] = value;
    }
    const U = strength(values, name, options);
    // Screens that differ only in U share a shape, and so the tables that solvers derive from it.
    const identity = [
      name,
      dim,
      projected,
      axialRatio,
      form?.xx,
      form?.xy,
      form?.yy,
      ...parameters.map((key) => options[key]),
    ];
    if (this.last?.identity.every((part, i) => part === identity[i]))
      return withStrength(this.last.screen, U);
    options.U = U;
    this.last = { identity, screen: build(options as unknown as PowerLawOptions) };
    return this.last.screen;
  }

  private modelName(name = this.defaultName): string {
    if (name !== undefined && this.models.has(name)) return name;
    const names = [...this.models.keys()];
    if (name !== undefined) return requireChoice('model', name, names);
    throw new InputError(`model is missing: it must be one of ${names.join(', ')}`, 'model');
  }
}

function strength({ U, rinoU }: ModelValues, model: string, options: Omit<PowerLawOptions, 'U'>): number {
  if (rinoU === undefined) return U as number;
  if (U !== undefined) throw new InputError(`U = ${U} cannot go with rinoU: give one or the other`, 'U');
  if (model === POWER_LAW) return fromRinoStrength(rinoU, options);
  throw new InputError(`rinoU = ${rinoU} is defined for the model ${POWER_LAW} only: give U`, 'rinoU');
}

function notTaken(key: string, value: number | undefined, model: string, parameters: string[]) {
  const taken = parameters.join(', ') || 'no parameters';
  return new InputError(`${key} = ${value} is not allowed: model "${model}" takes ${taken}`, key);
}
