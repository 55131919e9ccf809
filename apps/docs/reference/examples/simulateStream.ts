import { simulateStream } from '@screen/scintillation';

const options = { samples: 100_000, rate: 50, fresnelTime: 1, seed: 1 };
let sum = 0;
for (const chunk of simulateStream({ U: 1, p: 3 }, options)) {
  for (const intensity of chunk.intensity) sum += intensity;
}
console.log(`the mean intensity is ${(sum / options.samples).toFixed(2)}`);
