import { createLink, temporalSpectrum } from '@screen/scintillation';

const [l1] = createLink({
  frequency: 'L1',
  ckl: 1e34,
  index1d: 3,
  drift: '100m/s',
}).channels;
const answers = temporalSpectrum(l1.twoDimensional, [0.03, 0.3, 3]);
console.log(
  answers.map(({ value }) => `${value.toExponential(2)}/Hz`).join('  '),
);
