import { powerLaw, s4, withStrength } from '@screen/scintillation';

// The table of D is made once.
const screen = powerLaw({ U: 1, p1: 2.45, p2: 3.7, mu0: 0.55 });
for (const U of [0.1, 1, 10])
  console.log(U, s4(withStrength(screen, U)).value.toFixed(4));
