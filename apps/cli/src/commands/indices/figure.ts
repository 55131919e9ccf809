import type { Signals } from '@screen/formats';
import type { Axis, Figure, Panel } from '@screen/plot';
import type { Window } from './fields';

const GPS_EPOCH = Date.parse('1980-01-06') / 1000;
const WEEK = 604_800;
/** Of a panel among many, in pixels. */
const SMALL = { width: 260, height: 170 };
/** More panels could not be read. */
const MAX_SATELLITES = 24;

interface Point {
  readonly signal: string;
  /** Of the window's start, in seconds. */
  readonly time: number;
  readonly s4: number;
  readonly sigmaPhi: number;
}

/** Gathers windows, and draws S4 and σφ against time in a panel for each satellite. */
export class NightPlot {
  private readonly satellites = new Map<string, Point[]>();
  private hasDates = false;

  constructor(private readonly window: number) {}

  add({ epoch, week }: Signals, { satellite, signal, start, s4, sigmaPhi }: Window): void {
    const origin = epoch ? Date.parse(epoch) / 1000 : week === undefined ? 0 : GPS_EPOCH + week * WEEK;
    this.hasDates ||= origin !== 0;
    const points = this.satellites.get(satellite) ?? [];
    points.push({
      signal,
      time: origin + start,
      s4: s4?.value ?? Number.NaN,
      sigmaPhi: sigmaPhi?.value ?? Number.NaN,
    });
    this.satellites.set(satellite, points);
  }

  figure(): Figure {
    const shown = [...this.satellites]
      .sort(([, a], [, b]) => largest(b, ({ s4 }) => s4) - largest(a, ({ s4 }) => s4))
      .slice(0, MAX_SATELLITES)
      .sort(([a], [b]) => a.localeCompare(b, 'en', { numeric: true }));
    const all = shown.flatMap(([, points]) => points);
    const [first, last] = [-largest(all, ({ time }) => -time), largest(all, ({ time }) => time)];
    const [unit, seconds] = last - first > 10_800 ? ['h', 3600] : ['min', 60];
    const x: Axis = { label: 'Time', unit, min: 0, max: (last + this.window - first) / seconds };
    const quantities = [
      { key: 's4', label: 'S_{4}', max: 1.05 * largest(all, ({ s4 }) => s4) },
      { key: 'sigmaPhi', label: 'σ_{φ}', unit: 'rad', max: 1.05 * largest(all, ({ sigmaPhi }) => sigmaPhi) },
    ] as const;
    const drawn = quantities.filter(({ max }) => max >= 0);
    const panels = shown.flatMap(([satellite, points]) =>
      drawn.map(({ key, max, ...y }): Panel => {
        const signals = [...new Set(points.map(({ signal }) => signal))].sort();
        const series = signals.map((signal) => {
          const own = points.filter((point) => point.signal === signal);
          const [times, values] = [
            own.map(({ time }) => (time + this.window / 2 - first) / seconds),
            own.map((point) => point[key]),
          ];
          return { label: signal, x: times, y: values, style: 'points' as const };
        });
        return { title: satellite, x, y: { ...y, min: 0, max: max || 1 }, series };
      }),
    );
    const from = this.hasDates
      ? new Date(1000 * first).toISOString().slice(0, 19).replace('T', ' ')
      : `${first} s`;
    const choice =
      this.satellites.size > shown.length ? `: the ${shown.length} satellites with the largest S_{4}` : '';
    const title = `From ${from}${choice}`;
    if (panels.length <= 8) return { title, columns: shown.length > 1 ? 2 : 1, panels };
    const columns = panels.length > 24 ? 6 : 4;
    const [width, height] = [columns * SMALL.width, Math.ceil(panels.length / columns) * SMALL.height];
    return { title, columns, width, height, panels };
  }
}

/** −∞ if there is no value. */
function largest(points: readonly Point[], read: (point: Point) => number): number {
  return points
    .map(read)
    .filter(Number.isFinite)
    .reduce((most, value) => Math.max(most, value), -Infinity);
}
