// `npm run validate -- apertures PART [CASES] [SEED]`: whether the errors behind an aperture or a source cover their
// distance from
//   tight       the same problem, twenty times tighter
//   weak        the exact answer, for the weak limit of the same screen made up to 1e5 times weaker
//   simulation  the FFT solver, whose error is one standard error; three of those pass
import { type Answer, requireNumber } from '@screen/core';
import { requireChoice } from '@screen/core/internal';
import {
  correlationLength,
  covariance,
  type QuantityOptions,
  type Screen,
  s4,
  scanSpectrum,
} from '@screen/scintillation';
import { withStrength } from '@screen/structure';
import { FILTERED_KINDS, filteredCase } from '../benchmark/everyday/apertures';

const PARTS = {
  tight: [{}, { tolerance: 5e-6 }],
  weak: [{ solver: 'weak' }, { solver: 'wasm' }],
  simulation: [{}, { solver: 'fft', tolerance: 1e-2 }],
};
const [name = 'tight', ...numbers] = process.argv.slice(2);
const part = requireChoice('PART', name, ['tight', 'weak', 'simulation']);
const [cases = 40, seed = 1] = numbers.map((text) =>
  requireNumber('an argument', Number(text), { min: 1, integer: true }),
);
const passing = part === 'simulation' ? 3 : 1;
const tally: Record<string, { tried: number; unconverged: number; uncovered: number; worst: number }> = {};

function answersOf(screen: Screen, options: QuantityOptions): Record<string, Answer[]> {
  const { aperture = 0, sourceSize = 0 } = options;
  const size = Math.hypot(1, aperture, sourceSize);
  return {
    S4: [s4(screen, options)],
    length: [correlationLength(screen, options)],
    ...(part !== 'simulation' && {
      // At a lag of one diameter the sidelobes keep step with the cosine.
      covariance: covariance(screen, [0.4 * size, aperture || size], options),
      'scan spectrum': scanSpectrum(screen, [0.3 / size, 4 / size], options),
    }),
  };
}

for (let i = 0; i < cases; i++) {
  const { screen, options, label } = filteredCase(FILTERED_KINDS[i % FILTERED_KINDS.length], seed, i);
  const made = part === 'weak' ? withStrength(screen(), 10 ** (-1 - 4 * ((0.618 * i) % 1))) : screen();
  const [own, other] = PARTS[part].map((request) => answersOf(made, { ...options, ...request }));
  for (const [quantity, answers] of Object.entries(own)) {
    tally[quantity] ??= { tried: 0, unconverged: 0, uncovered: 0, worst: 0 };
    answers.forEach(({ value, error, converged }, j) => {
      const ratio = Math.abs(value - other[quantity][j].value) / (error + other[quantity][j].error);
      const isMissed = !converged && part !== 'weak';
      tally[quantity].tried++;
      tally[quantity].unconverged += Number(isMissed);
      tally[quantity].uncovered += Number(!(ratio <= passing));
      tally[quantity].worst = Math.max(tally[quantity].worst, ratio);
      if (isMissed || !(ratio <= passing)) console.log(quantity, j, ratio.toFixed(2), made.U, label);
    });
  }
}
console.table(tally);
process.exitCode = Object.values(tally).some(({ unconverged, uncovered }) => unconverged + uncovered > 0)
  ? 1
  : 0;
