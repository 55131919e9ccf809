import { createLink, decorrelationTime, linkS4 } from '@screen/scintillation';

const link = createLink({
  wavelength: '500nm',
  height: ['10km', '2km'],
  cn2l: [1e-15, 3e-15],
  wind: [30, 8],
});
const [{ twoDimensional, turbulence }] = link.channels;

// `twoDimensional.screen` is only one of the layers: these two take them all.
console.log(linkS4(twoDimensional).value, decorrelationTime(twoDimensional).value, turbulence?.r0);
