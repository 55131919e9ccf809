import { InputError, type QuantityDefinition } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import { quantitiesOf } from '@screen/registry';
import { defaultRegistry } from '@screen/scintillation';
import { directionFlags, directionOf, loadEngine, modelFlags, solverFlags } from '../engine';
import { checkAnswers } from '../engine/answers';
import { levelFlag } from '../engine/level';
import { propertiesOf, propertyFlags, requireUseOfMedium } from '../engine/properties';
import { parametersOf, requireUseOfLevel, splitParameters } from '../engine/quantities';
import { defineCommand } from '../frame/command';
import { group, numbersFlag, textFlag } from '../frame/flag';
import { outputFlags, writeRows } from '../frame/output';

const BUILT_IN = quantitiesOf(defaultRegistry).map(({ name }) => name);

const problemFlags = {
  ...group('The problem', {
    quantity: textFlag('NAME', `one of ${BUILT_IN.join(', ')}, or a plug-in's (default s4)`),
    at: numbersFlag('LIST', 'the wavenumbers of a spectrum, or the lags of a correlation'),
    level: levelFlag,
    ...directionFlags,
  }),
  ...modelFlags,
  ...propertyFlags,
};

export default defineCommand({
  description:
    'Lists the solvers. Given a screen, it says what each of them makes of it, and why one is chosen.',
  flags: { ...problemFlags, ...solverFlags, ...outputFlags },
  examples: [
    ['the list', ''],
    ['why S4 of a weak screen comes from a limit', '--U 1e-8 --p 3'],
    [
      'the same for a spectrum, at a looser tolerance',
      '--U 0.01 --p 3 --quantity spectrum --at 0.1,1,10 --tol 1e-2',
    ],
  ],
  async run(context) {
    const { flags } = context;
    requireUseOfMedium(flags);
    const engine = await loadEngine(flags, context.warn);
    const { registry } = engine.options;
    const given = Object.entries(flags).filter(([key]) => key in problemFlags);
    if (given.every(([, value]) => value === undefined || (Array.isArray(value) && value.length === 0))) {
      const rows = registry.solvers.map((solver) => {
        const obstacle = solver.unavailable?.();
        const use = obstacle ? `unavailable: ${obstacle}` : solver.onRequest ? 'by name' : 'automatic';
        return [solver.name, use, solver.description];
      });
      return writeRows(context, ['solver', 'use', 'description'], rows);
    }
    const known = new Map(quantitiesOf(registry).map((each) => [each.name, each]));
    const name = requireChoice('--quantity', flags.quantity ?? 's4', [...known.keys()]);
    const quantity = known.get(name) as QuantityDefinition;
    requireUseOfLevel(flags.level, parametersOf(quantity), 'add --quantity correlation-length');
    if (!flags.at && quantity.abscissa) {
      throw new InputError(`--quantity ${flags.quantity} needs its points, as in --at 0.1,1,10`);
    }
    const { param, values } = splitParameters(flags.param, parametersOf(quantity), engine.catalog);
    const screen = engine.screen({ param });
    const problem = {
      level: flags.level,
      ...propertiesOf(flags),
      ...values,
      quantity: name,
      screen,
      at: flags.at,
      direction: directionOf(flags.direction, screen),
    };
    const { regime, verdicts, answers } = registry.explain(problem, engine.options);
    const rows = verdicts.map(({ solver, outcome, detail }) => {
      const chosen = answers.find((answer) => answer.solver === solver);
      return [solver, regime, outcome, chosen ? `${chosen.reason}: ${detail}` : detail];
    });
    await writeRows(context, ['solver', 'regime', 'outcome', 'reason'], rows);
    checkAnswers(context, answers);
  },
});
