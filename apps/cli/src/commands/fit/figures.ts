import type { Fit, FittedModel, Interval } from '@screen/estimate';
import type { Axis, Figure, Panel, Series } from '@screen/plot';
import { symbolOf } from '@screen/presentation';

const brief = (value: number) => String(Number(value.toPrecision(3)));

/** The measured spectrum and the model's, and their ratio. */
export function spectrumFigure({ spectrum, model }: Fit): Figure {
  const x: Axis = { label: 'Frequency', unit: 'Hz', scale: 'log' };
  const y: Axis = { label: 'Intensity spectrum, two-sided', unit: '1/Hz', scale: 'log' };
  const { frequency, measured, model: expected } = spectrum;
  const series: Series[] = [{ label: 'Measured', x: frequency, y: measured, style: 'points' }];
  if (!model || !expected) return { title: 'No scintillation', panels: [{ x, y, series }] };

  const level = (value: number) => frequency.map(() => value);
  const { fresnelTime, noiseFloor } = model.parameters;
  series.push({ label: 'Fitted', x: frequency, y: expected });
  if (noiseFloor.low > 0) {
    series.push({
      label: 'Noise floor',
      x: frequency,
      y: level(noiseFloor.value),
      style: 'dashed',
      color: 'grey',
      guide: true,
    });
  }
  const residuals: Series[] = [
    { x: frequency, y: measured.map((value, i) => 10 * Math.log10(value / expected[i])), style: 'points' },
    { x: frequency, y: level(0) },
  ];
  const values = Object.entries(model.screen).map(([name, value]) => `${symbolOf(name)} = ${brief(value)}`);
  return {
    title: [...values, `ρ_{F}/v_{eff} = ${brief(fresnelTime.value)} s`].join(', '),
    panels: [
      { x, y, series },
      { x, y: { label: 'Measured over fitted', unit: 'dB' }, series: residuals },
    ],
  };
}

/** What a figure keeps of a window. */
export interface WindowPoint {
  /** Its middle, in seconds from the start of the record. */
  readonly time: number;
  readonly s4?: number;
  readonly model?: FittedModel;
}

/** The parameters against time, with their intervals. */
export function historyFigure(points: readonly WindowPoint[]): Figure {
  const times = points.map(({ time }) => time);
  const x: Axis = { label: 'Time from the start of the record', unit: 's', min: 0 };
  const estimate = (
    read: (model: FittedModel) => Interval | undefined,
    color: number,
    label?: string,
  ): Series[] => {
    const intervals = points.map(({ model }) => model && read(model));
    if (!intervals.some(Boolean)) return [];
    const [y, low, high] = (['value', 'low', 'high'] as const).map((key) =>
      intervals.map((interval) => interval?.[key] ?? Number.NaN),
    );
    // A line alone would not show a window whose neighbours have no fit.
    return [
      { label, x: times, y, band: { low, high }, color },
      { x: times, y, style: 'points', color },
    ];
  };
  const measured = points.map(({ s4 }) => s4 ?? Number.NaN);
  const slopes = (['p', 'p1', 'p2'] as const).flatMap((name, i) =>
    estimate(({ parameters }) => parameters[name], i, symbolOf(name)),
  );
  const panels: Panel[] = [
    {
      x,
      y: { label: 'S_{4}', min: 0 },
      series: [
        ...estimate(({ s4 }) => s4, 0, 'Fitted'),
        { label: 'Measured', x: times, y: measured, style: 'points', color: 'ink' },
      ],
    },
    { x, y: { label: 'U', scale: 'log' }, series: estimate(({ parameters }) => parameters.U, 0) },
    { x, y: { label: 'Slope' }, series: slopes },
    {
      x,
      y: { label: 'ρ_{F}/v_{eff}', unit: 's', scale: 'log' },
      series: estimate(({ parameters }) => parameters.fresnelTime, 0),
    },
  ];
  return {
    title: 'Fits in windows, with 95 % intervals',
    panels: panels.filter(({ series }) => series?.length),
  };
}
