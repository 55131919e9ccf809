import { coherenceBandwidth } from '@screen/scintillation';

console.log(
  `Δf/f = ${coherenceBandwidth({ dim: 2, U: 1000, p: 11 / 3 }).value.toPrecision(3)}`,
);
