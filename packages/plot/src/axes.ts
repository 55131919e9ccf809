import type { Axis } from './figure';
import { type Box, element, fittedText, round, text, textWidth } from './markup';
import type { Tick } from './ticks';

export type Side = 'bottom' | 'left' | 'top' | 'right';

const TICK_FONT_SIZE = 12;
const GAP = 6;
const TITLE_ROOM = 24;
export const BOTTOM_ROOM = 46;

export function labelWidth(ticks: readonly Tick[]): number {
  return Math.max(0, ...ticks.map(({ label = '' }) => textWidth(label, TICK_FONT_SIZE)));
}

/** How far an upright axis reaches from its frame. */
export function sideRoom(ticks: readonly Tick[]): number {
  return labelWidth(ticks) + GAP + TITLE_ROOM;
}

/** A line into the box from one of its sides. */
function stroke(box: Box, side: Side, at: number, length: number): string {
  const isUpright = side === 'left' || side === 'right';
  const x = box.x + box.width * (isUpright ? Number(side === 'right') : at);
  const y = box.y + box.height * (isUpright ? 1 - at : Number(side === 'bottom'));
  const inward = side === 'left' || side === 'top' ? length : -length;
  return `M${round(x)} ${round(y)}${isUpright ? 'h' : 'v'}${round(inward)}`;
}

export function drawGrid(box: Box, xTicks: readonly Tick[], yTicks: readonly Tick[]): string {
  const lines = (ticks: readonly Tick[], side: Side, length: number) =>
    ticks.map(({ at, label }) => (label ? stroke(box, side, at, length) : '')).join('');
  const d = lines(xTicks, 'bottom', box.height) + lines(yTicks, 'left', box.width);
  return element('path', { d, stroke: 'currentColor', 'stroke-opacity': 0.1, fill: 'none' });
}

/** The outline of a box, with ticks that point inward, as journals have them. */
export function drawFrame(box: Box, sides: Partial<Record<Side, readonly Tick[]>>): string {
  const marks = Object.entries(sides).flatMap(([side, ticks]) =>
    ticks.map(({ at, label }) => stroke(box, side as Side, at, label ? 5 : 2.5)),
  );
  const pen = { stroke: 'currentColor', 'stroke-width': 0.8, fill: 'none' };
  return element('g', pen, element('rect', box) + element('path', { d: marks.join('') }));
}

function titleOf({ label, unit }: Axis): string {
  return unit ? `${label} (${unit})` : label;
}

export function drawBottomLabels(box: Box, axis: Axis, ticks: readonly Tick[]): string {
  const bottom = box.y + box.height;
  const labels = ticks.map(({ at, label }) =>
    label
      ? text(label, { x: box.x + at * box.width, y: bottom + 18, 'text-anchor': 'middle' }, TICK_FONT_SIZE)
      : '',
  );
  return labels.join('') + fittedText(titleOf(axis), { x: box.x + box.width / 2, y: bottom + 38 }, box.width);
}

/** `room` is the {@link sideRoom} that the panels of a column share, so that their titles line up. */
export function drawSideLabels(
  box: Box,
  side: 'left' | 'right',
  axis: Axis,
  ticks: readonly Tick[],
  room: number,
) {
  const isLeft = side === 'left';
  const place = {
    x: isLeft ? box.x - GAP : box.x + box.width + GAP,
    'text-anchor': isLeft ? 'end' : 'start',
  };
  const labels = ticks.map(({ at, label }) =>
    label ? text(label, { ...place, y: box.y + (1 - at) * box.height + 4 }, TICK_FONT_SIZE) : '',
  );
  const baseline = isLeft ? box.x - room + 14 : box.x + box.width + room - 6;
  const transform = `translate(${round(baseline)} ${round(box.y + box.height / 2)}) rotate(-90)`;
  return labels.join('') + fittedText(titleOf(axis), { transform }, box.height + 20);
}
