import { InputError } from '../errors';
import { type NumberRange, requireNumber } from '../require-number';
import {
  createScreen,
  type Dimension,
  requireDimension,
  SCREEN_OPTIONS,
  type Screen,
  type ScreenOptions,
  type Shape,
} from '../screen';
import { spellingCheck } from '../spelling';

/** One numeric parameter of a model or a quantity: its range, and its default if it may be left out. */
export interface ParameterSpec extends NumberRange {
  description?: string;
  default?: number;
}

/** A model's parameter values, and the dimension that it is asked for. */
export type ModelValues<Name extends string> = Record<Name, number> & { dim: Dimension };

/** All that a new spectrum model has to say. D and γ are derived from it. */
export interface ModelDefinition<Name extends string = string> {
  name: string;
  description?: string;
  parameters?: Record<Name, ParameterSpec>;
  /** P(μ)/U for μ > 0: finite and not negative. */
  density(mu: number, values: ModelValues<Name>): number;
  /** P falls as μ^−low towards 0 and as μ^−high towards ∞; `Infinity` is faster than any power. */
  slopes(values: ModelValues<Name>): readonly [low: number, high: number];
  /** Where P or its slope is discontinuous. Undeclared breaks are searched for. */
  breaks?(values: ModelValues<Name>): readonly number[];
  /** D(r)/U in closed form, up to a multiple of r². */
  structure?(r: number, values: ModelValues<Name>): number;
}

/** Call it with a strength and its parameters to get a screen. */
export interface Model<Name extends string = string> {
  (options: ScreenOptions & Partial<Record<Name, number>>): Screen;
  readonly definition: ModelDefinition<Name>;
}

/** Makes a model out of a spectrum and its two end slopes. Every general solver takes its screens. */
export function defineModel<Name extends string = never>(definition: ModelDefinition<Name>): Model<Name> {
  const { name, density, slopes } = definition ?? {};
  if (typeof name !== 'string' || typeof density !== 'function' || typeof slopes !== 'function') {
    throw new InputError('a model needs a name and the functions density(mu, values) and slopes(values)');
  }
  const checkSpelling = spellingCheck([...SCREEN_OPTIONS, ...Object.keys(definition.parameters ?? {})]);
  const model = (options: ScreenOptions & Partial<Record<Name, number>>) => {
    checkSpelling(options);
    const parameters = Object.entries<ParameterSpec>(definition.parameters ?? {}).map(([key, spec]) => [
      key,
      requireNumber(key, options[key as Name] ?? spec.default, spec),
    ]);
    const values = { ...Object.fromEntries(parameters), dim: requireDimension(options.dim) };
    return createScreen(checkedShape(definition, values), options);
  };
  return Object.assign(model, { definition });
}

function checkedShape<Name extends string>(definition: ModelDefinition<Name>, values: ModelValues<Name>) {
  const { name, structure } = definition;
  const { dim } = values;
  const [lowSlope, highSlope] = definition.slopes(values);
  if (!(lowSlope < dim + 4 && highSlope > dim)) {
    throw new InputError(
      `γ diverges for model "${name}" with end slopes ${lowSlope} and ${highSlope}: ` +
        `for dim = ${dim} the first must be below ${dim + 4} and the second above ${dim}`,
    );
  }
  const shape: Shape = {
    model: name,
    dim,
    density(mu) {
      const P = definition.density(mu, values);
      if (P >= 0 && P < Infinity) return P;
      throw new InputError(
        `model "${name}" gave P(${mu}) = ${P}: a spectrum must be finite and not negative`,
      );
    },
    lowSlope,
    highSlope,
    breaks: (definition.breaks?.(values) ?? [])
      .map((mu) => requireNumber(`a break of model "${name}"`, mu, { above: 0 }))
      .sort((a, b) => a - b),
    ...(structure && { structure: (r: number) => structure(r, values) }),
  };
  for (let mu = 1e-6; mu < 2e6; mu *= 10) shape.density(mu);
  return shape;
}
