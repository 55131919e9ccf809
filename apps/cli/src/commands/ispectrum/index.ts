import { InputError } from '@screen/core';
import { inUsersNames } from '@screen/presentation';
import { powerLaw, type Screen } from '@screen/structure';
import { loadEngine, solverFlags } from '../../engine';
import { checkAnswers } from '../../engine/answers';
import { writeFileAtomically } from '../../frame/atomic-file';
import { defineCommand } from '../../frame/command';
import { logSpaced, readNumber } from '../../frame/numbers';
import { writeOutput } from '../../frame/output';
import { countLine, type Parameters, spectrumLines, summary } from './files';

const USAGE = 'U p1 p2 mub muo mui [mu | mu_min mu_max mu_num]';
const SCREEN_ARGUMENTS = ['U', 'p1', 'p2', 'mub', 'muo', 'mui'];
const ARGUMENT_NAMES = new Map([
  ['mu0', 'mub'],
  ['muOuter', 'muo'],
  ['muInner', 'mui'],
]);
const SPECTRUM_FILE = 'ispectrum.dat';
const LOG_FILE = 'ispectrum.log';
const POINTS_PER_DECADE = 20;

export default defineCommand({
  description:
    "Stands in for Charles Carrano's program ispectrum. It writes the intensity spectrum to ispectrum.dat " +
    '(mu, I, evaluations). Given six numbers, it also writes ispectrum.log and ends with the line "S4: x".',
  arguments: {
    '<numbers...>': `${USAGE}; mub is the break, and 0 omits the outer scale muo or the inner scale mui`,
  },
  flags: solverFlags,
  writes: (args) => (args.length === 6 ? [SPECTRUM_FILE, LOG_FILE] : [SPECTRUM_FILE]),
  examples: [
    ['S4, the moments of the phase, and the whole spectrum', '2 2.45 3.7 0.55 0 0'],
    ['the spectrum at one wavenumber', '2 2.45 3.7 0.55 0 0 1.5'],
    [
      'at 200 wavenumbers from 0.001 to 1000, with an outer and an inner scale',
      '2 2.45 3.7 0.55 0.01 2000 0.001 1000 200',
    ],
  ],
  async run(context) {
    const { args } = context;
    if (![6, 7, 9].includes(args.length)) {
      throw new InputError(`ispectrum takes 6, 7 or 9 numbers, not ${args.length}: ${USAGE}`);
    }
    const [U, p1, p2, mub, muo, mui] = SCREEN_ARGUMENTS.map((name, i) => readNumber(name, args[i]));
    const parameters = { U, p1, p2, mub, muo, mui };
    const screen = screenOf(parameters);
    const at = args.length === 6 ? wholeSpectrum(parameters) : chosenWavenumbers(args.slice(6));
    const engine = await loadEngine(context.flags, context.warn);
    const spectrum = engine.solve({ quantity: 'spectrum', screen, at });
    const [s4] = args.length === 6 ? engine.solve({ quantity: 's4', screen }) : [];

    const lines = spectrumLines(at, spectrum);
    const { closing = '', log } = s4 ? summary(parameters, screen, s4.value, at.length) : {};
    await writeFileAtomically(SPECTRUM_FILE, lines);
    if (log) await writeFileAtomically(LOG_FILE, log);
    // Warnings come first: scripts that merge the two streams read S4 off the last line.
    // Where the wavenumbers are not the user's, only S4 decides the exit status.
    checkAnswers(s4 ? { ...context, fail: context.warn } : context, spectrum);
    if (s4) checkAnswers(context, [s4]);
    await writeOutput(
      { ...context, flags: {} },
      lines + (args.length === 7 ? '' : countLine(at.length)) + closing,
    );
  },
});

function screenOf({ U, p1, p2, mub, muo, mui }: Parameters): Screen {
  try {
    return powerLaw({ U, p1, p2, mu0: mub, muOuter: muo, muInner: mui });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(inUsersNames(error, ARGUMENT_NAMES).replaceAll('mu0', 'mub'));
  }
}

function chosenWavenumbers([first, last, count]: string[]): number[] {
  if (count === undefined) return [readNumber('mu', first, { above: 0 })];
  return logSpaced(
    readNumber('mu_min', first, { above: 0 }),
    readNumber('mu_max', last, { above: 0 }),
    readNumber('mu_num', count, { integer: true, min: 1, max: 1_000_000 }),
  );
}

/** Five decades either side of the Fresnel scale, and more where strong scatter spreads the spectrum. */
function wholeSpectrum({ U, p2 }: Parameters): number[] {
  const spread = Math.log10(Math.max(U, 1)) / (Math.min(p2, 3) - 1);
  const decades = Math.min(Math.max(5, Math.ceil(spread) + 2), 30);
  return logSpaced(10 ** -decades, 10 ** decades, 2 * decades * POINTS_PER_DECADE + 1);
}
