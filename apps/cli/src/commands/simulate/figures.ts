import type { Figure, Panel, Series } from '@screen/plot';
import { decibels, signalPanels } from '@screen/presentation';
import type { FieldMap, SignalChunk } from '@screen/scintillation';

const BUCKETS = 2000;
/** Darker than this, in dB, a map shows only how near a pixel fell to a zero of the field. */
const DARKEST = -20;

/** Keeps of a record of any length what a plot can show: the extremes within each of many short spans. */
class Trace {
  private readonly time: number[] = [];
  private readonly values: number[] = [];
  private readonly span: number;
  private seen = 0;

  constructor(samples: number) {
    this.span = Math.ceil(samples / BUCKETS);
  }

  add(time: Float64Array, values: Float64Array): void {
    for (let i = 0; i < time.length; i++) {
      const isFirst = this.seen % this.span === 0;
      const low = 2 * Math.floor(this.seen++ / this.span);
      for (const at of [low, low + 1]) {
        if (!isFirst && values[i] < this.values[at] !== (at === low)) continue;
        this.time[at] = time[i];
        this.values[at] = values[i];
      }
    }
  }

  series(label?: string): Series {
    const order = this.time.map((_, i) => i).sort((a, b) => this.time[a] - this.time[b]);
    return { label, x: order.map((i) => this.time[i]), y: order.map((i) => this.values[i]) };
  }
}

export class RecordPlot {
  private readonly traces: Record<'intensity' | 'phase' | 'screenPhase', Trace>[];

  constructor(
    samples: number,
    private readonly names: readonly string[],
  ) {
    this.traces = Array.from({ length: names.length || 1 }, () => ({
      intensity: new Trace(samples),
      phase: new Trace(samples),
      screenPhase: new Trace(samples),
    }));
  }

  add({ time, carriers }: SignalChunk): void {
    this.traces.forEach(({ intensity, phase, screenPhase }, i) => {
      intensity.add(time, carriers[i].intensity);
      phase.add(time, carriers[i].phase);
      if (carriers[i].screenPhase) screenPhase.add(time, carriers[i].screenPhase);
    });
  }

  figure(title: string): Figure {
    const { traces, names } = this;
    const intensities = traces.map(({ intensity }, i) => intensity.series(names[i]));
    const phases = traces.map(({ phase }) => phase.series());
    const panels = signalPanels('s', intensities, phases);
    const series = traces.map(({ screenPhase }) => screenPhase.series());
    if (series[0].x.length > 0)
      panels.push({ x: panels[0].x, y: { label: 'Screen phase', unit: 'rad' }, series });
    return { title, panels };
  }
}

/** A row of panels for each carrier. */
export function mapFigure(
  { carriers, columns, rows, pixel }: FieldMap,
  names: readonly string[],
  title: string,
  length: string,
): Figure {
  const edges = (count: number) => [-pixel / 2, (count - 0.5) * pixel] as const;
  const panel = (values: Float64Array, label: string, unit: string): Panel => ({
    x: { label: 'x', unit: length },
    y: { label: 'y', unit: length },
    heatMap: { values, columns, x: edges(columns), y: edges(rows), color: { label, unit } },
  });
  const panels = carriers.flatMap(({ intensity, phase, screenPhase }, i) =>
    [
      panel(
        intensity.map((value) => Math.max(DARKEST, decibels(value))),
        'Intensity',
        'dB',
      ),
      panel(phase, 'Phase', 'rad'),
      ...(screenPhase ? [panel(screenPhase, 'Screen phase', 'rad')] : []),
    ].map((each) => ({ ...each, title: names[i] })),
  );
  return { title, columns: panels.length / carriers.length, panels };
}
