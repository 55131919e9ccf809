import { createLink, decorrelationTime } from '@screen/scintillation';

const [l1] = createLink({
  frequency: 'L1',
  ckl: 1e34,
  index1d: 3,
  drift: '100m/s',
}).channels;
console.log(`${decorrelationTime(l1.twoDimensional).value.toFixed(3)} s`);
