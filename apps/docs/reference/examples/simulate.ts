import { simulate } from '@screen/scintillation';

const { intensity } = simulate(
  { U: 1, p: 3 },
  { samples: 3000, rate: 50, fresnelTime: 1, seed: 1 },
);
console.log(
  `the deepest fade is ${(-10 * Math.log10(Math.min(...intensity))).toFixed(1)} dB`,
);
