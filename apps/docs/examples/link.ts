import { createLink, decorrelationTime, inferIrregularities, s4 } from '@screen/scintillation';

const path = { elevation: 40, azimuth: 120, dip: -20, axialRatio: 50 };
const link = createLink({ ...path, frequency: ['L1', 'L5'], ckl: 1.63e35, index1d: 3.26, drift: '100m/s' });

for (const { frequency, oneDimensional } of link.channels) {
  console.log(frequency, s4(oneDimensional.screen).value, decorrelationTime(oneDimensional).value);
}

// And back, as after a fit.
const { screen, fresnelTime } = link.channels[0].oneDimensional;
console.log(inferIrregularities({ ...path, frequency: 'L1' }, screen, fresnelTime).ckl);
