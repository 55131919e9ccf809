import { sigmaPhi } from '@screen/scintillation';

// A receiver's high-pass at 0.1 Hz, and a Fresnel time of 1.2 s.
console.log(
  `${sigmaPhi({ U: 0.1, p: 3 }, 2 * Math.PI * 0.1 * 1.2).value.toFixed(3)} rad`,
);
