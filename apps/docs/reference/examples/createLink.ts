import { createLink } from '@screen/scintillation';

const link = createLink({
  frequency: ['L1', 'L5'],
  ckl: 1e34,
  index1d: 3,
  elevation: 45,
});
for (const { frequency, fresnelScale } of link.channels) {
  console.log(
    `${frequency / 1e6} MHz: the Fresnel scale is ${fresnelScale.toFixed(0)} m`,
  );
}
