// One screen, joined to itself as often as is allowed, against the exact statistics.
import {
  correlationLength,
  frequencyScaling,
  s4,
  scaleFrequency,
  simulateStream,
} from '@screen/scintillation';
import { MAX_JOIN, spliceSignal } from '@screen/solvers-fft/internal';
import { average, percent, type Report } from './report';

const LENGTH = 2 * MAX_JOIN;
const [RECORDS, PIECES, RATE] = [12, 50, 50];
const carriers = ['L1', 'L5'].map((band) => frequencyScaling('L1', band));

export function joins(): Report {
  const rows = [0.2, 3].flatMap((U) => {
    const screen = { U, p: 3 };
    const own = { samples: (LENGTH + MAX_JOIN) * RATE, rate: RATE, fresnelTime: 1, carriers };
    const open = (seed: number) => ({ ...simulateStream(screen, { ...own, seed }), fresnelTime: 1 });
    const pieces = Array.from({ length: PIECES }, (_, i) => ({ from: i * LENGTH, open }));
    const records = Array.from({ length: RECORDS }, (_, seed) => [
      ...spliceSignal(pieces, (time) => time, {
        samples: PIECES * LENGTH * RATE,
        rate: RATE,
        carriers,
        seed,
      }),
    ]);
    return ['L1', 'L5'].map((band, carrier) => {
      const scaled = scaleFrequency(screen, 'L1', band);
      const lag = RATE * correlationLength(scaled).value * carriers[carrier].fresnelScale;
      const measured = records.map((chunks) => {
        const x = chunks.flatMap((chunk) => [...chunk.carriers[carrier].intensity].map((value) => value - 1));
        const at = (shift: number) => average(x.slice(shift).map((value, i) => value * x[i])).mean;
        const [whole, part] = [Math.floor(lag), lag % 1];
        return [
          Math.sqrt(at(0)) / s4(scaled).value - 1,
          ((1 - part) * at(whole) + part * at(whole + 1)) / at(0),
        ];
      });
      const [excess, correlation] = [0, 1].map((i) => average(measured.map((record) => record[i])));
      return {
        cells: [
          `${band}, S4 = ${s4(scaled).value.toFixed(2)}`,
          `${percent(excess.mean)} ± ${percent(excess.error)}`,
          `${correlation.mean.toFixed(3)} ± ${correlation.error.toFixed(3)}`,
        ],
        passes:
          Math.abs(excess.mean) < 0.01 + 3 * excess.error &&
          Math.abs(correlation.mean - 0.5) < 0.01 + 3 * correlation.error,
      };
    });
  });
  return { columns: ['carrier', 'S4, less the exact', 'correlation at the decorrelation time'], rows };
}
