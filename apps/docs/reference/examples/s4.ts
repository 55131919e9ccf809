import { s4 } from '@screen/scintillation';

const { value, error, converged } = s4({ U: 1, p: 3 });
console.log(`S4 = ${value.toFixed(6)} ± ${error.toExponential(0)}, converged: ${converged}`);
