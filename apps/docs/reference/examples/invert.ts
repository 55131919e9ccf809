import { invert } from '@screen/scintillation';

// Above 1, two strengths give the same S4: one on each side of the focusing peak.
const { solutions } = invert({ p: 3 }, { s4: 1.08 });
console.log(
  solutions.map(({ U }) => `U = ${U.toPrecision(4)}`).join(' or '),
);
