import { followOscillation, PLOT_TOLERANCE, spectrumPanel } from '@screen/presentation';
import { directionFlags, directionOf, loadEngine, modelFlags, solverFlags } from '../engine';
import { checkAnswers, writeCurve } from '../engine/answers';
import { scanFlag } from '../engine/flags';
import { describeScreen } from '../engine/labels';
import { propertiesOf, propertyFlags, requireUseOfMedium } from '../engine/properties';
import { defineCommand } from '../frame/command';
import { group, numbersFlag } from '../frame/flag';
import { LIST_SYNTAX, readNumbers } from '../frame/numbers';
import { outputFlags } from '../frame/output';
import { plotOption, writePlot } from '../plot';

const DEFAULT_WAVENUMBERS = '1e-3..1e3:241:log';

export default defineCommand({
  description:
    'The two-sided intensity spectrum I(μ), with μ in inverse Fresnel scales. ' +
    'Its integral over all μ, divided by (2π)^dim, is S4².',
  flags: {
    ...group('The spectrum', {
      mu: numbersFlag('LIST', `the wavenumbers: ${LIST_SYNTAX} (default ${DEFAULT_WAVENUMBERS})`),
      scan: scanFlag,
      ...directionFlags,
    }),
    ...modelFlags,
    ...propertyFlags,
    ...solverFlags,
    ...outputFlags,
    ...plotOption,
  },
  examples: [
    ['at three wavenumbers', '--U 1 --p 2.5 --mu 0.1,1,10'],
    [
      'a range, with a plot',
      '--U 2 --p1 2.45 --p2 3.7 --mu0 0.55 --mu 0.01..100:200:log --plot spectrum.svg',
    ],
    [
      'what a receiver sees of elongated irregularities',
      '--dim 2 --U 1 --p 4 --axial-ratio 3 --scan --direction 30 --mu 1,2',
    ],
  ],
  async run(context) {
    const { flags } = context;
    requireUseOfMedium(flags);
    const engine = await loadEngine(flags, context.warn);
    const screen = engine.screen();
    const at = flags.mu ?? readNumbers('--mu', DEFAULT_WAVENUMBERS);
    const direction = directionOf(flags.direction, screen);
    const quantity = flags.scan ? 'scan-spectrum' : 'spectrum';
    const problem = { quantity, screen, direction, ...propertiesOf(flags) };
    const answers = engine.solve({ ...problem, at });
    await writeCurve(context, ['mu', 'spectrum'], at, answers);
    checkAnswers(context, answers);
    if (!flags.plot) return;
    const tolerance = Math.max(flags.tol ?? 0, PLOT_TOLERANCE);
    const more = (points: number[]) => engine.solve({ ...problem, at: points }, { tolerance });
    const curve = followOscillation({ at, answers }, more, problem);
    const isScan = flags.scan && screen.dim === 2;
    const isAlone = isScan || Boolean(problem.aperture || problem.sourceSize || problem.frequencyRatio);
    const panels = [spectrumPanel(screen, curve, direction, isScan, isAlone)];
    const captions = problem.frequencyRatio ? ['The cross-spectrum, where it is positive'] : [];
    await writePlot(context, { title: describeScreen(flags), captions, panels });
  },
});
