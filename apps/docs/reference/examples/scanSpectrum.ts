import { scanSpectrum } from '@screen/scintillation';

// Kolmogorov turbulence, as one receiver sees it.
console.log(
  scanSpectrum({ dim: 2, U: 1, p: 11 / 3 }, 1).value.toPrecision(4),
);
