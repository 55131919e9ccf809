import { correlationLength } from '@screen/scintillation';

const { value } = correlationLength({ U: 10, p: 3 }, { level: 1 / Math.E });
console.log(`${value.toFixed(4)} Fresnel scales`);
