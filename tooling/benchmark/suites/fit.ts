import { type FitOptions, fit, inverter, type PowerLawOptions, simulate } from '@screen/scintillation';
import { ratio, type Suite, TWO_COMPONENTS } from '../suite';

const RATE = 50;
const SECONDS = 240;
const ROWS = 5000;

const FITS: [name: string, screen: PowerLawOptions, options: FitOptions][] = [
  ['single law, weak (U = 0.1, p = 3)', { U: 0.1, p: 3 }, {}],
  ['single law, strong (U = 1.5, p = 3.4)', { U: 1.5, p: 3.4 }, {}],
  ['single law, strong (U = 10, p = 2.7)', { U: 10, p: 2.7 }, {}],
  ['two components, weak (U = 0.2)', { ...TWO_COMPONENTS, U: 0.2, mu0: 3 }, { components: 2 }],
  ['two components, strong (U = 2)', TWO_COMPONENTS, { components: 2 }],
];

const suite: Suite = (bench) => {
  const rows = FITS.map(([name, screen, options]): [string, number] => {
    const { intensity } = simulate(screen, {
      samples: RATE * SECONDS,
      rate: RATE,
      fresnelTime: 1,
      cn0: 50,
      seed: 1,
    });
    return [name, bench.time(() => fit({ intensity, rate: RATE }, options))];
  });
  const inversions = bench.time(() => {
    const invert = inverter({ p1: 2.45, p2: 3.7, mu0: 0.55 });
    for (let row = 1; row <= ROWS; row++) invert({ s4: row / ROWS });
  });
  rows.push([`invert ${ROWS} values of S4, two components`, inversions]);
  return [
    {
      title: 'From measurements to the screen',
      columns: ['work', 'ms', 'in two-component S4s of ispectrum'],
      rows: rows.map(([name, ms]) => [name, ms, ratio(ms, bench.peerUnit())]),
      note: `Fits are of a simulated ${SECONDS} s record at ${RATE} Hz, from the samples to the intervals.`,
    },
  ];
};

export default suite;
