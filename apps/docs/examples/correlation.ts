import { correlation, correlationLength, scanSpectrum } from '@screen/scintillation';

const screen = { U: 10, p: 3 };
const length = correlationLength(screen).value;
console.log(
  length,
  correlation(screen, [0, length, 4 * length]).map(({ value }) => value),
);

// What one receiver sees of a two-dimensional screen.
console.log(scanSpectrum({ dim: 2, U: 1, p: 11 / 3 }, 1).value);
