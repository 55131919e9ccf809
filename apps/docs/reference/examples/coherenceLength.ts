import { coherenceLength } from '@screen/scintillation';

console.log(
  `${coherenceLength({ dim: 2, U: 10, p: 11 / 3 }).value.toFixed(4)} Fresnel scales`,
);
