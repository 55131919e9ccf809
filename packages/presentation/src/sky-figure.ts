// The sky as on a map: the zenith in the middle, north up and east to the right, with the radius even in elevation.
import { carrierName, DEGREE } from '@screen/link/internal';
import type { Axis, Figure, Panel, Series } from '@screen/plot';
import type { LookAngles, Pierce } from '@screen/sky';
import { LABELS } from './labels';
import { passesOf, type SkyRow } from './sky-rows';

/** In degrees from the zenith: a little past the horizon, for the labels. */
const EDGE = 100;
const PIXELS = 600;
const TRACK_RADIUS = 4;
/** More names than this would hide the tracks. */
const MAX_NAMES = 40;
const MAX_CARRIERS = 6;

interface Quantity {
  readonly title?: string;
  readonly axis: Axis;
  of(row: SkyRow): number;
}

/** For each carrier, the tracks coloured by S4 and S4 against time. With no carrier, the dip stands for S4. */
export function tracksFigure(rows: readonly SkyRow[], step: number): Figure {
  const passes = passesOf(rows, step, ({ ray }) => ray);
  const names = [...new Set(rows.map(({ ray }) => ray.satellite))];
  const start = rows[0].ray.time;
  const span = rows[rows.length - 1].ray.time - start;
  const [unit, seconds] = span > 3 * 3600 ? ['h', 3600] : ['min', 60];
  const timeOf = ({ ray }: SkyRow) => (ray.time - start) / seconds;
  const isNamed = names.length <= MAX_NAMES;

  const panels = quantitiesOf(rows).flatMap((quantity): Panel[] => {
    const map = mapPanel(quantity, paintTracks(passes, quantity), isNamed ? passes.map(nameAtEnd) : []);
    if (span === 0) return [map];
    const series = passes.map(
      (pass): Series => ({
        label:
          isNamed && rows.find(({ ray }) => ray.satellite === pass[0].ray.satellite) === pass[0]
            ? pass[0].ray.satellite
            : undefined,
        x: pass.map(timeOf),
        y: pass.map(quantity.of),
        color: names.indexOf(pass[0].ray.satellite),
        style: pass.length > 1 ? 'line' : 'points',
      }),
    );
    const x = { label: `Time from ${stamp(start)}`, unit };
    return [map, { title: quantity.title, x, y: quantity.axis, series }];
  });
  return { title: titleOf(rows[0].ray), panels, ...(span > 0 ? { columns: 2, width: 1120 } : {}) };
}

/** For the rays of `wholeSky`, in its order. */
export function wholeSkyFigure(rows: readonly SkyRow[], spacing: number): Figure {
  const around = Math.ceil(360 / spacing);
  const lowest = 90 - rows[rows.length - 1].ray.elevation;
  const panels = quantitiesOf(rows).map((quantity) => {
    const values = new Float64Array(PIXELS * PIXELS).map((_, pixel) => {
      const [x, y] = [pixel % PIXELS, Math.floor(pixel / PIXELS)].map(
        (at) => EDGE * ((2 * at + 1) / PIXELS - 1),
      );
      if (Math.hypot(x, y) > lowest) return Number.NaN;
      const turn = Math.round(((Math.atan2(x, y) / DEGREE + 360) % 360) / spacing) % around;
      return quantity.of(rows[Math.round(Math.hypot(x, y) / spacing) * around + turn]);
    });
    return mapPanel(quantity, values, []);
  });
  return { title: titleOf(rows[0].ray), panels, columns: 2, width: 560 * Math.min(2, panels.length) };
}

function quantitiesOf([{ results }]: readonly SkyRow[]): Quantity[] {
  if (results.length === 0)
    return [{ axis: { label: 'Dip at the screen', unit: '°' }, of: ({ ray }) => ray.dip }];
  return results.slice(0, MAX_CARRIERS).map(({ channel }, i) => ({
    title: carrierName(channel.frequency),
    axis: LABELS.s4,
    of: (row) => row.results[i].s4.value,
  }));
}

function project({ azimuth, elevation }: LookAngles) {
  return {
    x: (90 - elevation) * Math.sin(azimuth * DEGREE),
    y: (90 - elevation) * Math.cos(azimuth * DEGREE),
  };
}

/** A little past the end of a track, which also shows its direction. */
function nameAtEnd(pass: SkyRow[]) {
  const [before, end] = [pass.at(-2) ?? pass[0], pass[pass.length - 1]].map(({ ray }) => project(ray));
  const heading = Math.atan2(end.x - before.x, end.y - before.y);
  return {
    x: end.x + 8 * Math.sin(heading),
    y: end.y + 5 * Math.cos(heading) - 3.5,
    text: pass[0].ray.satellite ?? '',
  };
}

/** Discs, a pixel apart along the straight line from each row to the next. */
function paintTracks(passes: SkyRow[][], quantity: Quantity): Float64Array {
  const values = new Float64Array(PIXELS * PIXELS).fill(Number.NaN);
  const toPixel = (at: number) => ((at / EDGE + 1) * PIXELS) / 2;
  for (const pass of passes) {
    const points = pass.map((row) => [
      toPixel(project(row.ray).x),
      toPixel(project(row.ray).y),
      quantity.of(row),
    ]);
    for (const [i, to] of points.entries()) {
      const from = points[i - 1] ?? to;
      const steps = Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1])) || 1;
      for (let step = 1; step <= steps; step++) {
        const [x, y, value] = from.map((start, k) => start + ((to[k] - start) * step) / steps);
        for (let up = -TRACK_RADIUS; up <= TRACK_RADIUS; up++) {
          const middle = (Math.floor(y) + up) * PIXELS + Math.floor(x);
          const half = Math.round(Math.sqrt(TRACK_RADIUS ** 2 - up * up));
          values.fill(value, middle - half, middle + half + 1);
        }
      }
    }
  }
  return values;
}

function mapPanel(
  { title, axis }: Quantity,
  values: Float64Array,
  names: NonNullable<Panel['labels']>,
): Panel {
  const rings = [0, 30, 60].map((elevation): Series => {
    const points = Array.from({ length: 121 }, (_, i) => project({ azimuth: 3 * i, elevation }));
    return {
      x: points.map(({ x }) => x),
      y: points.map(({ y }) => y),
      color: 'grey',
      style: elevation ? 'dotted' : 'line',
    };
  });
  const compass = [...'NESW'].map((text, i) => {
    const { x, y } = project({ azimuth: 90 * i, elevation: -5 });
    return { x, y: y - 4, text };
  });
  return {
    title,
    x: { label: 'Zenith angle to the east', unit: '°' },
    y: { label: 'Zenith angle to the north', unit: '°' },
    heatMap: { values, columns: PIXELS, x: [-EDGE, EDGE], y: [-EDGE, EDGE], color: axis },
    series: rings,
    labels: [...compass, ...names],
  };
}

function stamp(time: number): string {
  return `${new Date(1000 * time).toISOString().slice(0, 19).replace('T', ' ').replace(/:00$/, '')} UTC`;
}

function titleOf({ receiver: { latitude, longitude }, time }: Pierce): string {
  const angle = (degrees: number, sides: string) =>
    `${Math.abs(degrees).toFixed(2)}° ${sides[degrees < 0 ? 1 : 0]}`;
  return `${angle(latitude, 'NS')}, ${angle(longitude, 'EW')}, ${stamp(time)}`;
}
