import type { Axis } from '@screen/plot';
import { simulate } from '@screen/scintillation';
import type { Chart } from '../chart';
import { type Fields, numberIn, screenIn } from './fields';

const SAMPLES = 1500;

/** Samples in a Fresnel time. Fades shorten roughly as 1/√U, so a strong screen is shown for less time. */
function rateFor(U: number): number {
  return 25 * Math.max(1, Math.sqrt(U / 8));
}

export function* signal(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const options = {
    samples: SAMPLES,
    rate: rateFor(screen.U),
    fresnelTime: 1,
    seed: numberIn(fields, 'seed'),
  };
  const { time, intensity, phase, re, im, seed, warnings } = simulate(screen, options);
  const x: Axis = { label: 'Time', unit: 'ρ_{F}/v_{eff}' };
  const decibels = intensity.map((power) => 10 * Math.log10(power));
  yield {
    figure: {
      panels: [
        { x, y: { label: 'Intensity', unit: 'dB' }, series: [{ x: time, y: decibels }] },
        { x, y: { label: 'Phase', unit: 'rad' }, series: [{ x: time, y: phase, color: 1 }] },
      ],
    },
    columns: ['time', 'intensity', 'phase', 're', 'im'],
    rows: Array.from(time, (at, i) => [at, intensity[i], phase[i], re[i], im[i]]),
    notes: [`One random screen, from seed ${seed}.`, ...warnings],
  };
}
