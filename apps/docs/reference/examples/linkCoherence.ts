import { createLink, linkCoherence } from '@screen/scintillation';

const link = createLink({
  frequency: '250MHz',
  ckl: 1e34,
  index1d: 2.6,
  drift: '100m/s',
});
const [{ coherenceLength, coherenceBandwidth }] = linkCoherence(link);
console.log(
  `${coherenceLength?.value.toPrecision(3)} m, ${coherenceBandwidth?.value.toExponential(2)} Hz`,
);
