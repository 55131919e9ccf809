import { DEFAULT_LEVEL, InputError } from '@screen/core';
import { correlationPanel, lastLag } from '@screen/presentation';
import { directionFlags, directionOf, loadEngine, modelFlags, solverFlags } from '../engine';
import { checkAnswers, writeAnswer, writeCurve } from '../engine/answers';
import { describeScreen } from '../engine/labels';
import { levelFlag } from '../engine/level';
import { propertiesOf, propertyFlags, requireUseOfMedium } from '../engine/properties';
import { defineCommand } from '../frame/command';
import { group, numbersFlag, switchFlag } from '../frame/flag';
import { evenlySpaced, LIST_SYNTAX } from '../frame/numbers';
import { outputFlags } from '../frame/output';
import { plotOption, writePlot } from '../plot';

/** Without `--lag`, a curve has this many points. */
const CURVE_POINTS = 151;

export default defineCommand({
  description:
    'The correlation length of the intensity: the lag at which its correlation first falls to --level, by default 1/2. ' +
    'With --lag, the normalised correlation at those lags. Lags are in Fresnel scales. ' +
    'With --frequency-ratio, the correlation between two carriers, by default at lag 0.',
  flags: {
    ...group('The correlation', {
      level: levelFlag,
      lag: numbersFlag('LIST', `the lags: ${LIST_SYNTAX}`),
      covariance: switchFlag('give the covariance, which is S4² at lag 0, in place of the correlation'),
      ...directionFlags,
    }),
    ...modelFlags,
    ...propertyFlags,
    ...solverFlags,
    ...outputFlags,
    ...plotOption,
  },
  examples: [
    ['the correlation length, with a plot of the correlation', '--U 10 --p 3 --plot correlation.svg'],
    ['the length at 1/e, as GNSS simulators quote it', '--U 0.75 --p1 2.6 --p2 3.7 --mu0 0.6 --level 1/e'],
    ['the correlation at eleven lags', '--U 2 --p1 2.45 --p2 3.7 --mu0 0.55 --lag 0..5:11'],
    ['how well L5 follows L1', '--U 0.5 --p 2.6 --frequency-ratio 0.746753'],
    [
      'the covariance along elongated irregularities',
      '--dim 2 --U 1 --p 4 --axial-ratio 3 --direction 90 --covariance --lag 0,1,2',
    ],
  ],
  async run(context) {
    const { flags } = context;
    const { level = DEFAULT_LEVEL } = flags;
    const isCross = (flags.frequencyRatio ?? 1) !== 1;
    const givesLength = !flags.lag && !flags.covariance && !isCross;
    if (flags.level !== undefined && !givesLength) {
      throw new InputError(
        `--level defines the correlation length, so it cannot go with --lag or --covariance${isCross ? ' or --frequency-ratio' : ''}`,
      );
    }
    requireUseOfMedium(flags);
    const engine = await loadEngine(flags, context.warn);
    const screen = engine.screen();
    const asked = { screen, direction: directionOf(flags.direction, screen), ...propertiesOf(flags) };
    const quantity = flags.covariance ? 'covariance' : 'correlation';
    const lengthAt = (level: number) =>
      engine.solve({ ...asked, quantity: 'correlation-length', level, frequencyRatio: 1 });
    // Two carriers are compared at one place, unless a curve is drawn. That of the first carrier then sets its range.
    const lags = flags.lag ?? (isCross && !flags.plot ? [0] : undefined);
    const [length] = lags ? [] : lengthAt(level);
    const [half] = flags.plot && level !== DEFAULT_LEVEL ? lengthAt(DEFAULT_LEVEL) : [length];
    const at = lags ?? evenlySpaced(0, lastLag(half, length), CURVE_POINTS);
    const curve = givesLength && !flags.plot ? [] : engine.solve({ ...asked, quantity, at });

    if (givesLength) await writeAnswer(context, 'correlation_length', length);
    else await writeCurve(context, ['lag', quantity], at, curve);
    checkAnswers(context, givesLength ? [length] : curve);
    if (!flags.plot) return;
    const panel = correlationPanel(
      { at, answers: curve },
      quantity,
      givesLength ? { length, level } : undefined,
    );
    await writePlot(context, { title: describeScreen(flags), panels: [panel] });
  },
});
