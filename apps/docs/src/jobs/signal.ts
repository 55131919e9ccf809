import { secondCarrier } from '@screen/core/internal';
import type { Series } from '@screen/plot';
import { signalPanels } from '@screen/presentation';
import { type Carrier, type Screen, simulate, simulateMap, simulateStream } from '@screen/scintillation';
import type { Chart } from '../chart';
import { type Fields, numberIn, screenIn, secondCarrierIn, viewIn } from './fields';

const SAMPLES = 1500;
const MAP_SIDE = 128;
/** Finer than the eye needs, and a map costs the square. */
const SAMPLES_IN_A_PIXEL = 3;

/** Samples in a Fresnel time. Fades shorten roughly as 1/√U, so a strong screen is shown for less time. */
function rateFor(screen: Screen, direction?: number): number {
  const rate = 25 * Math.max(1, Math.sqrt(screen.U / 8));
  // Shallow slopes and small outer scales fade faster than that, and the plot would show only its sampling.
  const { resolvingRate } = simulateStream(screen, { samples: 1, rate, fresnelTime: 1, direction });
  return resolvingRate > 2 * rate ? resolvingRate : rate;
}

function carriersIn(fields: Fields): Carrier[] | undefined {
  const second = secondCarrierIn(fields);
  if (second.frequencyRatio === undefined) return undefined;
  const { a, b } = secondCarrier(second);
  return [
    { phase: 1, fresnelScale: 1 },
    { phase: a, fresnelScale: Math.sqrt(b) },
  ];
}

export function* signal(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const view = viewIn(fields);
  const { time, carriers, seed, warnings } = simulate(screen, {
    ...view,
    samples: SAMPLES,
    rate: rateFor(screen, view.direction),
    fresnelTime: 1,
    seed: numberIn(fields, 'seed'),
    carriers: carriersIn(fields),
  });
  const labels = carriers.length > 1 ? ['First carrier', 'Second carrier'] : [];
  const intensities = carriers.map(({ intensity }, i) => ({ x: time, y: intensity, label: labels[i] }));
  const phases = carriers.map(({ phase }) => ({ x: time, y: phase }));
  const names = ['intensity', 'phase', 're', 'im'] as const;
  yield {
    figure: { panels: signalPanels('ρ_{F}/v_{eff}', intensities, phases) },
    columns: ['time', ...carriers.flatMap((_, i) => names.map((name) => (i > 0 ? `${name}_2` : name)))],
    rows: Array.from(time, (at, i) => [
      at,
      ...carriers.flatMap((each) => names.map((name) => each[name][i])),
    ]),
    notes: [`One random screen, from seed ${seed}.`],
    warnings,
  };
}

/** The intensity on the ground behind a two-dimensional screen. */
export function* groundMap(fields: Fields): Generator<Chart> {
  const screen = screenIn(fields);
  const { direction = 0, ...filters } = viewIn(fields);
  const pixel = SAMPLES_IN_A_PIXEL / rateFor(screen);
  const options = { ...filters, columns: MAP_SIDE, pixel, seed: numberIn(fields, 'seed') };
  const { intensity, seed } = simulateMap(screen, options);
  const side = MAP_SIDE * pixel;
  const along = (share: number) => [0.5 - 0.45 * share, 0.5 + 0.45 * share].map((at) => at * side);
  const line: Series = {
    label: 'Direction',
    x: along(Math.cos(direction)),
    y: along(Math.sin(direction)),
    color: 1,
  };
  const heatMap = {
    values: intensity,
    columns: MAP_SIDE,
    x: [0, side],
    y: [0, side],
    // The few brightest foci would leave all the rest dark.
    color: { label: 'Intensity', max: intensity.toSorted()[Math.floor(0.995 * intensity.length)] },
  } as const;
  yield {
    figure: {
      panels: [
        { x: { label: 'x', unit: 'ρ_{F}' }, y: { label: 'y', unit: 'ρ_{F}' }, heatMap, series: [line] },
      ],
    },
    columns: ['x', 'y', 'intensity'],
    rows: Array.from(intensity, (power, i) => [
      (i % MAP_SIDE) * pixel,
      Math.floor(i / MAP_SIDE) * pixel,
      power,
    ]),
    notes: [`One random screen, from seed ${seed}. The spectrum, the lag and the scan run along the line.`],
  };
}
