import { loadEngine, modelFlags, solverFlags } from '../engine';
import { checkAnswers, writeAnswer } from '../engine/answers';
import { propertiesOf, propertyFlags, requireUseOfMedium } from '../engine/properties';
import { defineCommand } from '../frame/command';
import { outputFlags } from '../frame/output';

export default defineCommand({
  description: 'The scintillation index S4 behind a phase screen, with its estimated absolute error.',
  flags: { ...modelFlags, ...propertyFlags, ...solverFlags, ...outputFlags },
  examples: [
    ['a single power law', '--U 2 --p 3'],
    ['two components, as JSON', '--U 4.9 --p1 2.2 --p2 3.8 --mu0 0.7 --format json'],
    ['a two-dimensional screen with elongated irregularities', '--dim 2 --U 1 --p 3.67 --axial-ratio 5'],
    ['Kolmogorov turbulence, through a disc of two Fresnel scales', '--dim 2 --U 1 --p 3.667 --aperture 2'],
    ['another model', '--model von-karman --U 10 --p 3 --mu-outer 0.1'],
  ],
  async run(context) {
    const { flags } = context;
    requireUseOfMedium(flags);
    const engine = await loadEngine(flags, context.warn);
    const [answer] = engine.solve({ quantity: 's4', screen: engine.screen(), ...propertiesOf(flags) });
    await writeAnswer(context, 's4', answer);
    checkAnswers(context, [answer]);
  },
});
