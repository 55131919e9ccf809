import { InputError, type Quantity } from '@screen/core';
import { directionFlags, directionOf, loadEngine, modelFlags, solverFlags } from '../engine';
import { checkAnswers } from '../engine/answers';
import { defineCommand } from '../frame/command';
import { choiceFlag, group, numbersFlag } from '../frame/flag';
import { outputFlags, writeRows } from '../frame/output';

const CURVES: Quantity[] = ['spectrum', 'scan-spectrum', 'covariance', 'correlation'];
const QUANTITIES: Quantity[] = ['s4', 'correlation-length', 'high-frequency-variance', ...CURVES];

const problemFlags = {
  ...group('The problem', {
    quantity: {
      ...choiceFlag(QUANTITIES, `one of ${QUANTITIES.join(', ')} (default s4)`),
      placeholder: 'NAME',
    },
    at: numbersFlag('LIST', 'the wavenumbers of a spectrum, or the lags of a correlation'),
    ...directionFlags,
  }),
  ...modelFlags,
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
    if (!flags.at && CURVES.includes(flags.quantity as Quantity)) {
      throw new InputError(`--quantity ${flags.quantity} needs its points, as in --at 0.1,1,10`);
    }
    const screen = engine.screen();
    const problem = {
      quantity: flags.quantity ?? 's4',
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
