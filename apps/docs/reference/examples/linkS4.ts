import { createLink, linkS4 } from '@screen/scintillation';

const [uhf] = createLink({
  frequency: '400MHz',
  ckl: 1e33,
  index1d: 3,
  elevation: 30,
}).channels;
console.log(linkS4(uhf.twoDimensional).value.toFixed(4));
