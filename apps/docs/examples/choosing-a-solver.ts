import { defaultRegistry, powerLaw, s4 } from '@screen/scintillation';

const model = { p1: 2, p2: 2.8, mu0: 0.5 };
for (const U of [1e-8, 2, 1e12]) {
  const { value, solver, regime } = s4({ ...model, U });
  console.log(`U = ${U}: S4 = ${value.toPrecision(6)}, ${regime} scatter, from ${solver}`);
}

// A limit that is asked for by name answers anywhere, and says how little that is worth.
const { value, error, converged } = s4({ U: 1000, p: 3 }, { solver: 'strong' });
console.log(`${value} ± ${error.toPrecision(2)}, converged: ${converged}`);

const { verdicts } = defaultRegistry.explain({ quantity: 's4', screen: powerLaw({ ...model, U: 2 }) });
for (const { solver, outcome, detail } of verdicts) console.log(`${solver} ${outcome}: ${detail}`);
