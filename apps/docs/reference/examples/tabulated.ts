import { s4, tabulated } from '@screen/scintillation';

const measured = tabulated({
  mu: [0.1, 0.5, 2, 10],
  P: [300, 6, 0.11, 4e-4],
});
console.log(s4(measured({ U: 1 })).value.toFixed(6));
