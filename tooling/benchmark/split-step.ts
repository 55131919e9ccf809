import { createFftSolver, createRegistry, powerLaw } from '@screen/scintillation';
import FFT from 'fft.js';
import type { Bench, Table } from './suite';

const SIDE = 512;
const SCREENS = 6;
const PAIRS = 8;

/** One step of split-step propagation against fft.js. */
export function splitStepTable(bench: Bench): Table {
  const fft = new FFT(SIDE * SIDE);
  const data = Float64Array.from({ length: 2 * SIDE * SIDE }, (_, i) => Math.sin(i));
  const out = new Float64Array(data.length);
  const transform = bench.time(() => fft.transform(out, data));

  const { solve } = createRegistry(createFftSolver({ size: SIDE, step: 0.1, realisations: PAIRS }));
  const whole = bench.time(() => {
    const screen = powerLaw({ dim: 2, U: 1, p: 11 / 3 });
    const layers = Array.from({ length: SCREENS - 1 }, (_, i) => ({ screen, distance: (i + 1) / SCREENS }));
    solve({ quantity: 's4', screen, layers });
  });
  const step = whole / (2 * PAIRS * SCREENS);
  return {
    title: 'Split-step propagation',
    columns: ['work', 'CPU ms', 'fft.js transforms'],
    rows: [
      ['one fft.js transform of 512² points', transform, 1],
      ['one step on 512² points, its screen included', step, step / transform],
    ],
    note: `A whole answer, of ${2 * PAIRS} waves through ${SCREENS} screens with all its setting up, over its number of steps.`,
  };
}
