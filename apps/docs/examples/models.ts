import {
  gamma,
  phaseSpectrum,
  powerLaw,
  s4,
  structureFunction,
  tabulated,
  vonKarman,
  withStrength,
} from '@screen/scintillation';

const screen = powerLaw({ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 });
console.log(phaseSpectrum(screen, 1), structureFunction(screen, 1), gamma(screen, 0.5, 2));

// Another strength reuses the table of D.
for (const U of [0.1, 1, 10]) console.log(U, s4(withStrength(screen, U)).value);

console.log(s4(vonKarman({ dim: 2, U: 1, p: 11 / 3, muOuter: 0.1 })).value);

const measured = tabulated({ mu: [0.1, 0.5, 2, 10], P: [300, 6, 0.11, 4e-4] });
console.log(s4(measured({ U: 1 })).value);
