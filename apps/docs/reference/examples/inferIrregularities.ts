import { inferIrregularities } from '@screen/scintillation';

// A line's screen and its Fresnel time in seconds, as a fit gives them.
const { ckl } = inferIrregularities(
  { frequency: 'L1', elevation: 40, axialRatio: 50 },
  { U: 0.8, p: 3.2 },
  1,
);
console.log(`CkL = ${ckl.toExponential(2)}`);
