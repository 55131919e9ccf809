import { frequencyScaling, PRESETS, s4, simulate } from '@screen/scintillation';
import FFT from 'fft.js';
import type { Suite } from '../suite';

const POINTS = 2 ** 20;
const SCAN = { rate: 50, fresnelTime: 1, seed: 1 };

/** It has to run first: the peak belongs to the whole process. */
function megabytesForAnHour(): number {
  const carriers = ['L1', 'L2', 'L5'].map((band) => frequencyScaling('L1', band));
  simulate(PRESETS.strong, { ...SCAN, rate: 100, samples: 360_000, carriers });
  return process.resourceUsage().maxRSS / 1024;
}

const suite: Suite = (bench) => {
  const megabytes = megabytesForAnHour();
  const fft = new FFT(POINTS);
  const data = Float64Array.from({ length: 2 * POINTS }, (_, i) => Math.sin(i));
  const out = new Float64Array(2 * POINTS);
  const transform = bench.time(() => fft.transform(out, data));
  const signal = (samples: number) => bench.time(() => simulate(PRESETS.strong, { ...SCAN, samples }));
  const [full, tenth] = [signal(POINTS), signal(Math.round(POINTS / 10))];
  const plane = { dim: 2, U: 1, p: 3.67 } as const;
  const scan = bench.time(() => simulate(plane, { ...SCAN, samples: 3000 }));
  const solve = bench.time(() => s4(PRESETS.strong, { solver: 'fft', tolerance: 0.003 }));
  return [
    {
      title: 'Simulation',
      columns: ['work', 'CPU ms', 'measure', 'value'],
      rows: [
        ['one fft.js transform of 2^20 points', transform, undefined, undefined],
        ['a signal of 2^20 samples', full, 'transforms', full / transform],
        ['a tenth of those samples', tenth, 'time for ten times as many', full / tenth],
        ['an hour at 100 Hz on L1, L2 and L5', undefined, 'peak MB of the process', megabytes],
        ['a minute at 50 Hz across a two-dimensional screen', scan, 'transforms', scan / transform],
        ['S4 to 0.3 % by the fft solver', solve, 'transforms', solve / transform],
      ],
      note: 'The strong preset at 50 Hz with a Fresnel time of 1 s. A signal includes its planning, screen and unwrapping.',
    },
  ];
};

export default suite;
