import { round } from './markup';

/** The pixel coordinate of the point with this index; not finite where the axis cannot show it. */
export type Coordinate = (index: number) => number;

/** Finer than a pixel, so that a decimated line still looks whole in print. */
const COLUMNS_PER_PIXEL = 2;

const point = (x: number, y: number) => `${round(x)} ${round(y)}`;

/** Calls `visit` for each run of consecutive points that share a narrow column of the plot. */
function eachColumn(
  count: number,
  x: Coordinate,
  isShown: (index: number) => boolean,
  visit: (first: number, last: number, afterGap: boolean) => void,
): void {
  let [first, column, afterGap] = [-1, Number.NaN, true];
  for (let index = 0; index <= count; index++) {
    const here = index < count && isShown(index) ? Math.floor(x(index) * COLUMNS_PER_PIXEL) : Number.NaN;
    if (here === column) continue;
    if (first >= 0) visit(first, index - 1, afterGap);
    afterGap = first < 0;
    [first, column] = [Number.isFinite(here) ? index : -1, here];
  }
}

function extremes(first: number, last: number, y: Coordinate): [least: number, most: number] {
  let [least, most, low, high] = [first, first, Infinity, -Infinity];
  for (let index = first; index <= last; index++) {
    const value = y(index);
    if (value < low) [least, low] = [index, value];
    if (value > high) [most, high] = [index, value];
  }
  return [least, most];
}

/** Keeps the first, lowest, highest and last point of each column, so that no fade or peak is lost. */
export function linePath(count: number, x: Coordinate, y: Coordinate): string {
  let path = '';
  const isShown = (index: number) => Number.isFinite(y(index));
  eachColumn(count, x, isShown, (first, last, afterGap) => {
    const kept = new Set([first, ...extremes(first, last, y).sort((a, b) => a - b), last]);
    // The empty stroke makes a dot of a point that stands alone.
    for (const index of kept) {
      const at = point(x(index), y(index));
      path += afterGap && index === first ? `M${at}h0` : `L${at}`;
    }
  });
  return path;
}

export function bandPath(count: number, x: Coordinate, bottom: Coordinate, top: Coordinate): string {
  const pieces: { over: string[]; under: string[] }[] = [];
  const isShown = (index: number) => Number.isFinite(bottom(index) + top(index));
  eachColumn(count, x, isShown, (first, last, afterGap) => {
    if (afterGap) pieces.push({ over: [], under: [] });
    const { over, under } = pieces[pieces.length - 1];
    over.push(point(x(first), top(extremes(first, last, top)[0])));
    under.push(point(x(first), bottom(extremes(first, last, bottom)[1])));
  });
  return pieces.map(({ over, under }) => `M${over.concat(under.reverse()).join('L')}Z`).join('');
}

export function barsPath(count: number, x: Coordinate, bottom: Coordinate, top: Coordinate): string {
  let path = '';
  for (let index = 0; index < count; index++) {
    const [across, from, to] = [x(index), bottom(index), top(index)];
    if (Number.isFinite(across + from + to)) path += `M${point(across, from)}L${point(across, to)}`;
  }
  return path;
}

/** Empty strokes, which round caps make into dots: at most one to a pixel, and none outside the frame. */
export function dotsPath(count: number, x: Coordinate, y: Coordinate, width: number, height: number): string {
  const dots = new Map<number, string>();
  for (let index = 0; index < count; index++) {
    const [across, down] = [x(index), y(index)];
    if (!(across > -1 && across < width + 1 && down > -1 && down < height + 1)) continue;
    const pixel = Math.round(across) * 65_536 + Math.round(down);
    if (!dots.has(pixel)) dots.set(pixel, `M${point(across, down)}h0`);
  }
  return [...dots.values()].join('');
}
