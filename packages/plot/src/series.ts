import { InputError, requireNumber } from '@screen/core';
import { requireChoice } from '@screen/core/internal';
import type { Series } from './figure';
import { type Attributes, type Box, element } from './markup';
import { bandPath, barsPath, type Coordinate, dotsPath, linePath } from './paths';
import type { Scale } from './scale';

/** Okabe and Ito's colours for the colour-blind, less the yellow and black that white and dark pages lose. */
const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'];
const DASHES = { line: undefined, dashed: '6 5', dotted: '0.1 4', points: undefined };
/** When the colours run out they come round again, with these. */
const LATER_DASHES = [undefined, '10 4 0.1 4', '3 4', '14 5'];
export const BAND_OPACITY = 0.22;
/** Renderers fail on huge coordinates. This far out, moving a point does not visibly turn its line. */
const FARTHEST = 1e5;

export function requireSeries({ x, y, band, errorBars, style, color }: Series): void {
  requireChoice('style', style, Object.keys(DASHES));
  if (color !== 'grey' && color !== 'ink') requireNumber('color', color ?? 0, { integer: true, min: 0 });
  const other = [y, band?.low, band?.high, errorBars?.low, errorBars?.high].find(
    (values) => values && values.length !== x.length,
  );
  if (other) throw new InputError(`a series has ${x.length} values of x and ${other.length} to go with them`);
}

export function penOf({ color, style = 'line' }: Series, place: number): Attributes {
  const chosen = color ?? place;
  const lap = typeof chosen === 'number' ? Math.floor(chosen / PALETTE.length) : 0;
  return {
    stroke:
      chosen === 'grey' ? '#8c8c8c' : chosen === 'ink' ? 'currentColor' : PALETTE[chosen % PALETTE.length],
    'stroke-width': style === 'points' ? 5 : 1.6,
    'stroke-dasharray': style === 'line' ? LATER_DASHES[lap % LATER_DASHES.length] : DASHES[style],
    'stroke-linecap': 'round',
    'stroke-linejoin': 'round',
    fill: 'none',
  };
}

/** In the coordinates of the frame, from its top left. */
export function drawSeries(series: Series, place: number, xScale: Scale, yScale: Scale, frame: Box): string {
  const { width, height } = frame;
  const near = (pixels: number) =>
    Number.isFinite(pixels) ? Math.max(-FARTHEST, Math.min(FARTHEST, pixels)) : Number.NaN;
  const x: Coordinate = (index) => near(xScale.fraction(series.x[index]) * width);
  const down = (value: number) => near((1 - yScale.fraction(value)) * height);
  const y: Coordinate = (index) => down(series.y[index]);
  const count = series.x.length;
  const pen = penOf(series, place);

  // What reaches zero on a log axis runs off the bottom.
  const edges = ({ low, high }: NonNullable<Series['band']>): [Coordinate, Coordinate] => [
    (index) => (yScale.isLog && low[index] <= 0 ? height : down(low[index])),
    (index) => down(high[index]),
  ];
  let shade = '';
  if (series.band) {
    const d = bandPath(count, x, ...edges(series.band));
    shade = element('path', { d, fill: pen.stroke, 'fill-opacity': BAND_OPACITY });
  }
  if (series.errorBars) {
    const d = barsPath(count, x, ...edges(series.errorBars));
    shade += element('path', { d, stroke: pen.stroke, 'stroke-width': 1, 'stroke-opacity': 0.7 });
  }
  const isDense = count > width;
  if (series.style === 'points') {
    const d = dotsPath(count, x, y, width, height);
    return shade + element('path', { d, ...pen, ...(count > width / 4 && { 'stroke-width': 2.5 }) });
  }
  const isThin = isDense && (series.style ?? 'line') === 'line';
  return (
    shade + element('path', { d: linePath(count, x, y), ...pen, ...(isThin && { 'stroke-width': 0.8 }) })
  );
}
