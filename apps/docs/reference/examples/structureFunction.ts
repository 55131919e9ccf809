import { powerLaw, structureFunction } from '@screen/scintillation';

console.log(
  `${structureFunction(powerLaw({ U: 1, p: 8 / 3 }), 1).toFixed(4)} rad²`,
);
