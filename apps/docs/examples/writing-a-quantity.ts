import {
  defaultRegistry,
  type Problem,
  powerLaw,
  type QuantityDefinition,
  type Solver,
  structureFunction,
} from '@screen/scintillation';

// The two-point moment ⟨(E E′*)ⁿ⟩ = exp(−n² D/2) of the field at the screen. For n = 1 it is the coherence.
const fieldMoment: QuantityDefinition = {
  name: 'field-moment',
  description: 'a two-point moment of the field at the screen',
  abscissa: { name: 'lag', min: 0, max: 1e12 },
  parameters: { order: { min: 1, integer: true, default: 1 } },
  withoutScatter: 1,
};

const fromStructure: Solver = {
  name: 'from-structure',
  description: 'the moments of the field, where D is finite',
  quantities: [fieldMoment],
  cost: ({ screen }) => (screen.dim === 1 && screen.shape.lowSlope < 3 ? 1 : undefined),
  solve: ({ screen, at = [], order = 1 }: Problem<string> & { order?: number }) =>
    at.map((lag) => ({
      value: Math.exp((-(order ** 2) * structureFunction(screen, lag)) / 2),
      error: 1e-9,
      scale: 1,
    })),
};

const registry = defaultRegistry.with(fromStructure);
const screen = powerLaw({ U: 1, p: 8 / 3 });
const answers = registry.solve({ quantity: 'field-moment', screen, at: [0, 0.5, 1], order: 2 });
console.log(answers.map(({ value }) => value));
