import { signalPanels } from '@screen/presentation';
import { type Screen, simulate, simulateStream } from '@screen/scintillation';
import type { Chart } from '../chart';
import { type Fields, numberIn, screenIn } from './fields';

const SAMPLES = 1500;

/** Samples in a Fresnel time. Fades shorten roughly as 1/√U, so a strong screen is shown for less time. */
function rateFor(screen: Screen): number {
  const rate = 25 * Math.max(1, Math.sqrt(screen.U / 8));
  // Shallow slopes and small outer scales fade faster than that, and the plot would show only its sampling.
  const { resolvingRate } = simulateStream(screen, { samples: 1, rate, fresnelTime: 1 });
  return resolvingRate > 2 * rate ? resolvingRate : rate;
}

export function* signal(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const options = {
    samples: SAMPLES,
    rate: rateFor(screen),
    fresnelTime: 1,
    seed: numberIn(fields, 'seed'),
  };
  const { time, intensity, phase, re, im, seed, warnings } = simulate(screen, options);
  yield {
    figure: { panels: signalPanels('ρ_{F}/v_{eff}', [{ x: time, y: intensity }], [{ x: time, y: phase }]) },
    columns: ['time', 'intensity', 'phase', 're', 'im'],
    rows: Array.from(time, (at, i) => [at, intensity[i], phase[i], re[i], im[i]]),
    notes: [`One random screen, from seed ${seed}.`],
    warnings,
  };
}
