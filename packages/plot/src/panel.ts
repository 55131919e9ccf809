import { drawBottomLabels, drawFrame, drawGrid, drawSideLabels, labelWidth, sideRoom } from './axes';
import type { Panel } from './figure';
import { colorBarRoom, colorScale, drawColorBar, drawHeatMap } from './heat-map';
import { layOutLegend } from './legend';
import { type Box, element, fittedText, text } from './markup';
import { fitScale, type Scale } from './scale';
import { drawSeries, requireSeries } from './series';
import { type Tick, ticksOf } from './ticks';

/** A panel with its axes fitted to its data. */
export interface Plan {
  readonly panel: Panel;
  readonly x: Scale;
  readonly y: Scale;
  readonly color: Scale | undefined;
  readonly yTicks: readonly Tick[];
  /** Pixels that it needs on each side of its frame. */
  readonly left: number;
  readonly right: number;
}

const TITLE_HEIGHT = 22;
const LABEL_SIZE = 10;
const PIXELS_PER_Y_TICK = 48;

/** `height` is roughly that of the frame. */
export function planPanel(panel: Panel, height: number): Plan {
  const { series = [], heatMap } = panel;
  series.forEach(requireSeries);
  const color = heatMap && colorScale(heatMap);
  const data = series.filter(({ guide }) => !guide);
  const xs = (data.length > 0 || heatMap ? data : series).map(({ x }) => x);
  const hasPoints = data.some(({ style, x }) => style === 'points' && x.length > 0);
  const x = fitScale(panel.x, heatMap ? [heatMap.x] : xs, hasPoints && !heatMap ? 0.02 : 0);
  const ys = data.flatMap(({ y, band, errorBars }) => [
    y,
    ...[band, errorBars].flatMap((span) => (span ? [span.low, span.high] : [])),
  ]);
  const y = fitScale(panel.y, heatMap ? [heatMap.y] : ys, heatMap ? 0 : 0.05);
  const yTicks = ticksOf(y, Math.round(height / PIXELS_PER_Y_TICK));
  const overhang = labelWidth(ticksOf(x, 5)) / 2;
  return {
    panel,
    x,
    y,
    color,
    yTicks,
    left: sideRoom(yTicks),
    right: color ? colorBarRoom(color) : overhang,
  };
}

/** Pixels that the title and legend need above a frame of this width. */
export function headRoom({ panel }: Plan, width: number): number {
  return (panel.title ? TITLE_HEIGHT : 0) + layOutLegend(panel.series ?? [], width).height;
}

/** As many ticks as leave a space between their labels. */
function xTicksOf(x: Scale, width: number): Tick[] {
  for (let count = Math.round(width / 75); ; count--) {
    const ticks = ticksOf(x, count);
    const labels = ticks.filter(({ label }) => label).length;
    if (count <= 2 || (labels - 1) * (labelWidth(ticks) + 12) <= width) return ticks;
  }
}

export function drawPanel(plan: Plan, frame: Box, left: number, labelsX: boolean): string {
  const { panel, x, y, color, yTicks } = plan;
  const { series = [], heatMap } = panel;
  const xTicks = xTicksOf(x, frame.width);
  const legend = layOutLegend(series, frame.width);
  const marks = [
    heatMap && color ? drawHeatMap(heatMap, color, x, y, frame) : '',
    ...series.map((one, place) => drawSeries(one, place, x, y, frame)),
    ...(panel.labels ?? []).map((label) => {
      const at = {
        x: x.fraction(label.x) * frame.width,
        y: (1 - y.fraction(label.y)) * frame.height - LABEL_SIZE / 2,
      };
      return Number.isFinite(at.x + at.y)
        ? text(label.text, { ...at, 'text-anchor': 'middle' }, LABEL_SIZE)
        : '';
    }),
  ];
  const titleAt = { x: frame.x + frame.width / 2, y: frame.y - legend.height - 8 };
  return [
    heatMap ? '' : drawGrid(frame, xTicks, yTicks),
    // An inner svg clips without an id, which two figures on one page would share.
    element('svg', { ...frame, overflow: 'hidden' }, marks.join('')),
    drawFrame(frame, { bottom: xTicks, top: xTicks, left: yTicks, right: yTicks }),
    drawSideLabels(frame, 'left', panel.y, yTicks, left),
    labelsX ? drawBottomLabels(frame, panel.x, xTicks) : '',
    color ? drawColorBar(color, frame) : '',
    legend.draw(frame.x, frame.y - legend.height),
    panel.title ? fittedText(panel.title, titleAt, frame.width) : '',
  ].join('\n');
}
