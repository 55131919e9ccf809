import { s4 } from '@screen/scintillation';

const { value, error, converged } = s4({ U: 1, p: 3 });
console.log(
  `S4 = ${value.toFixed(6)} ± ${error.toExponential(0)}, converged: ${converged}`,
);

// Through an aperture two Fresnel scales across.
console.log(
  s4({ dim: 2, U: 0.1, p: 11 / 3 }, { aperture: 2 }).value.toFixed(2),
);
