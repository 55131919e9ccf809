import { createLink, linkPhase } from '@screen/scintillation';

const link = createLink({
  frequency: 'L1',
  ckl: 1e34,
  index1d: 3,
  drift: '100m/s',
});
const [{ sigmaPhi }] = linkPhase(link, { cutoff: 0.1 });
console.log(`σφ = ${sigmaPhi.value.toFixed(3)} rad`);
