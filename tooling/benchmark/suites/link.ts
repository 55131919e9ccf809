import { createLink, decorrelationTime, s4, temporalSpectrum } from '@screen/scintillation';
import type { Suite } from '../suite';

const OBLIQUE = {
  frequency: 'L1',
  ckl: 1.63e35,
  index1d: 3.26,
  axialRatio: 50,
  elevation: 40,
  azimuth: 120,
  dip: -20,
  drift: 100,
};
const HERTZ = Array.from({ length: 100 }, (_, k) => 0.01 * 1e3 ** (k / 99));

const suite: Suite = (bench) => {
  function row(name: 'oneDimensional' | 'twoDimensional', tolerance: number) {
    const scanned = () => createLink(OBLIQUE).channels[0][name];
    return [
      name === 'oneDimensional' ? 'one-dimensional' : 'two-dimensional',
      tolerance.toExponential(),
      bench.time(() => s4(scanned().screen, { tolerance })),
      bench.time(() => decorrelationTime(scanned(), { tolerance })),
      bench.time(() => temporalSpectrum(scanned(), HERTZ, { tolerance })),
    ];
  }
  return [
    {
      title: 'An oblique GPS link',
      columns: ['screen', 'tolerance', 'S4, ms', 'decorrelation time, ms', 'temporal spectrum, ms'],
      rows: [row('oneDimensional', 1e-6), row('twoDimensional', 1e-4)],
      note: 'L1 at 40° of elevation, through irregularities with an axial ratio of 50. The spectrum has 100 points from 0.01 to 10 Hz.',
    },
  ];
};

export default suite;
