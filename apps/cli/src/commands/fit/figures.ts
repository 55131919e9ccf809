import type { FittedModel, Interval } from '@screen/estimate';
import type { Axis, Figure, Panel, Series } from '@screen/plot';
import { symbolOf } from '@screen/presentation';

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
      { x: times, y, style: 'points', errorBars: { low, high }, color },
    ];
  };
  const measured = points.map(({ s4 }) => s4 ?? Number.NaN);
  const slopes = (['p', 'p1', 'p2'] as const).flatMap((name, i) =>
    estimate(({ parameters }) => parameters[name], i, symbolOf(name)),
  );
  const vague = points.map(({ model }) =>
    model?.parameters.U.status === 'unidentified' ? model.parameters.U.value : Number.NaN,
  );
  const marks: Series[] = vague.some(Number.isFinite)
    ? [{ label: 'U is unidentified', x: times, y: vague, style: 'points', color: 1 }]
    : [];
  const panels: Panel[] = [
    {
      x,
      y: { label: 'S_{4}', min: 0 },
      series: [
        ...estimate(({ s4 }) => s4, 0, 'Fitted'),
        { label: 'Measured', x: times, y: measured, style: 'points', color: 'ink' },
      ],
    },
    {
      x,
      y: { label: 'U', scale: 'log' },
      series: [...estimate(({ parameters }) => parameters.U, 0), ...marks],
    },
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
