import { correlationLength, s4, spectrum } from '@screen/scintillation';

const screen = { U: 4.9, p1: 2.2, p2: 3.8, mu0: 0.7 };

const { value, error, solver, regime } = s4(screen);
console.log(`S4 = ${value} ± ${error}, from ${solver}, in ${regime} scatter`);

console.log(spectrum(screen, [0.1, 1, 10]).map((answer) => answer.value));
console.log(correlationLength(screen, { tolerance: 1e-3 }).value);
