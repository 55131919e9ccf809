import { simulateMap } from '@screen/scintillation';

const { intensity } = simulateMap(
  { dim: 2, U: 1, p: 11 / 3 },
  { columns: 64, pixel: 0.2, seed: 1 },
);
console.log(
  `${intensity.length} pixels; the brightest is ${Math.max(...intensity).toFixed(1)} times the mean`,
);
