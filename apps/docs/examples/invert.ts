import { invert } from '@screen/scintillation';

const measured = { s4: 1.08, decorrelationTime: 0.4, frequency: 'L1', secondFrequency: 'L5' };
const { solutions, largest } = invert({ p: 3 }, measured);

for (const { U, fresnelTime, secondS4 } of solutions) console.log(U, fresnelTime?.value, secondS4?.value);
console.log('the focusing peak:', largest);
