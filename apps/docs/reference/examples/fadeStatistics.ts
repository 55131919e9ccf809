import { fadeStatistics, simulate } from '@screen/scintillation';

const signal = simulate(
  { U: 2, p: 3 },
  { samples: 15_000, rate: 50, fresnelTime: 1, seed: 1 },
);
const { s4, deepest } = fadeStatistics(signal.intensity, signal);
console.log(
  `S4 = ${s4.toFixed(2)}, and the deepest fade is ${deepest.toFixed(1)} dB`,
);
