import { requireNumber } from '@screen/core';
import { interpolateViridis } from 'd3-scale-chromatic';
import { drawFrame, drawSideLabels, sideRoom } from './axes';
import type { HeatMap } from './figure';
import { type Box, element } from './markup';
import { pngDataUrl } from './png';
import { fitScale, type Scale } from './scale';
import { type Tick, ticksOf } from './ticks';

/** Index 0 of the palette is clear. */
const SHADES = 255;
/** A larger grid is averaged in blocks down to this many cells a side. */
const MOST_CELLS = 1024;
const BAR = { gap: 12, width: 14 };

export function colorScale({ values, columns, color, x, y }: HeatMap): Scale {
  requireNumber('columns', columns, { integer: true, min: 1 });
  requireNumber('the rows of a heat map', values.length / columns, { integer: true, min: 1 });
  for (const [low, high] of [x, y]) requireNumber("a heat map's upper edge", high, { above: low });
  return fitScale(color, [values], 0);
}

function image(pixels: Uint8Array, columns: number, box: Box, isSharp: boolean): string {
  const palette = Array.from({ length: SHADES + 1 }, (_, shade) =>
    Number.parseInt(interpolateViridis((shade - 1) / (SHADES - 1)).slice(1), 16),
  );
  const href = pngDataUrl(pixels, columns, palette);
  // The attribute is for SVG 1.1 renderers, the style for browsers.
  const sharp = isSharp && { 'image-rendering': 'optimizeSpeed', style: 'image-rendering:pixelated' };
  return element('image', { ...box, preserveAspectRatio: 'none', ...sharp, 'xlink:href': href });
}

/** In the coordinates of the frame, from its top left. */
export function drawHeatMap(map: HeatMap, color: Scale, xScale: Scale, yScale: Scale, frame: Box): string {
  const rows = map.values.length / map.columns;
  const [across, down] = [Math.min(map.columns, MOST_CELLS), Math.min(rows, MOST_CELLS)];
  const sums = new Float64Array(across * down);
  const counts = new Uint32Array(across * down);
  for (let index = 0; index < map.values.length; index++) {
    if (!Number.isFinite(map.values[index])) continue;
    const row = down - 1 - Math.floor((Math.floor(index / map.columns) * down) / rows);
    const cell = row * across + Math.floor(((index % map.columns) * across) / map.columns);
    sums[cell] += map.values[index];
    counts[cell]++;
  }
  const pixels = new Uint8Array(sums.length).map((_, cell) => {
    const fraction = color.fraction(sums[cell] / counts[cell]);
    return Number.isNaN(fraction) ? 0 : 1 + Math.round((SHADES - 1) * Math.max(0, Math.min(1, fraction)));
  });
  const [left, right] = map.x.map((edge) => xScale.fraction(edge) * frame.width);
  const [bottom, top] = map.y.map((edge) => (1 - yScale.fraction(edge)) * frame.height);
  const box = { x: left, y: top, width: right - left, height: bottom - top };
  requireNumber("a heat map's size on its axes", box.width * box.height);
  return image(pixels, across, box, across < box.width / 2 || down < box.height / 2);
}

function barTicks(color: Scale): Tick[] {
  return ticksOf(color, 5);
}

export function colorBarRoom(color: Scale): number {
  return BAR.gap + BAR.width + sideRoom(barTicks(color));
}

export function drawColorBar(color: Scale, frame: Box): string {
  const bar = { ...frame, x: frame.x + frame.width + BAR.gap, width: BAR.width };
  const shades = Uint8Array.from({ length: SHADES }, (_, row) => SHADES - row);
  const ticks = barTicks(color);
  return (
    image(shades, 1, bar, true) +
    drawFrame(bar, { right: ticks }) +
    drawSideLabels(bar, 'right', color.axis, ticks, sideRoom(ticks))
  );
}
