import type { Series } from './figure';
import { element, round, text, textWidth } from './markup';
import { BAND_OPACITY, penOf } from './series';

const SIZE = 12;
const LINE_HEIGHT = 18;
const SAMPLE_WIDTH = 24;

/** A legend in rows above its panel, where it hides no data. */
export function layOutLegend(all: readonly Series[], width: number) {
  let [x, row] = [0, 0];
  const entries = all.flatMap((series, place) => {
    if (!series.label) return [];
    const length = SAMPLE_WIDTH + 6 + textWidth(series.label, SIZE);
    if (x > 0 && x + length > width) [x, row] = [0, row + 1];
    const entry = drawEntry(series, place, x, (row + 0.5) * LINE_HEIGHT);
    x += length + 12;
    return [entry];
  });
  return {
    height: entries.length > 0 ? (row + 1) * LINE_HEIGHT + 3 : 0,
    draw: (left: number, top: number) =>
      element('g', { transform: `translate(${round(left)} ${round(top)})` }, entries.join('')),
  };
}

function drawEntry(series: Series, place: number, x: number, y: number): string {
  const pen = penOf(series, place);
  const patch = {
    x,
    y: y - 5,
    width: SAMPLE_WIDTH,
    height: 10,
    fill: pen.stroke,
    'fill-opacity': BAND_OPACITY,
  };
  const d =
    series.style === 'points'
      ? `M${round(x + SAMPLE_WIDTH / 2)} ${y}h0`
      : `M${round(x)} ${y}h${SAMPLE_WIDTH}`;
  return (
    (series.band ? element('rect', patch) : '') +
    element('path', { d, ...pen }) +
    text(series.label ?? '', { x: x + SAMPLE_WIDTH + 6, y: y + 4 }, SIZE)
  );
}
