import { covariance, s4 } from '@screen/scintillation';

// At no lag it is S4².
const screen = { U: 1, p: 3 };
console.log(
  covariance(screen, 0).value.toFixed(5),
  (s4(screen).value ** 2).toFixed(5),
);
