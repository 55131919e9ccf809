import { powerLaw, s4 } from '@screen/scintillation';

// Two components, which meet at μ₀.
const screen = powerLaw({ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 });
console.log(s4(screen).value.toFixed(6));
