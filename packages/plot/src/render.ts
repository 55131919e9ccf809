import { requireNumber } from '@screen/core';
import { requireChoice } from '@screen/core/internal';
import { range, sum } from 'd3-array';
import { BOTTOM_ROOM } from './axes';
import type { Figure } from './figure';
import { element, escapeXml, fittedText } from './markup';
import { drawPanel, headRoom, type Plan, planPanel } from './panel';

export interface SvgOptions {
  /**
   * `paper` (the default) is black on white. `page` is for SVG set inline in HTML: it is clear, takes the
   * page's text colour and font, and shrinks to fit, so that it follows dark mode.
   */
  theme?: 'paper' | 'page';
}

const MARGIN = 8;
const TITLE_HEIGHT = 28;
const CAPTION_HEIGHT = 17;
const SMALLEST_FRAME = 40;
const MAX_PANELS = 100;
const SIZES = { min: 160, max: 50_000 };

/** A figure as the text of an SVG file that needs nothing else. */
export function renderSvg(figure: Figure, { theme = 'paper' }: SvgOptions = {}): string {
  requireChoice('theme', theme, ['paper', 'page']);
  const { width, height, content } = layOut(figure);
  const name = figure.title ?? figure.panels.map(({ x, y }) => `${y.label} against ${x.label}`).join('; ');
  const isPaper = theme === 'paper';
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    'xmlns:xlink': 'http://www.w3.org/1999/xlink',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    role: 'img',
    fill: 'currentColor',
    ...(isPaper
      ? { color: '#000', 'font-family': 'Helvetica, Arial, sans-serif' }
      : { style: 'max-width:100%;height:auto' }),
  };
  const title = element('title', {}, escapeXml(name.replace(/_\{([^{}]{1,40})\}/g, '$1')));
  const background = isPaper ? element('rect', { width, height, fill: '#fff' }) : '';
  return `${element('svg', root, `${title}${background}\n${content}\n`)}\n`;
}

function layOut(figure: Figure): { width: number; height: number; content: string } {
  const count = requireNumber('the number of panels', figure.panels.length, { min: 1, max: MAX_PANELS });
  const columns = Math.min(count, requireNumber('columns', figure.columns ?? 1, { integer: true, min: 1 }));
  const rows = Math.ceil(count / columns);
  const width = requireNumber('width', figure.width ?? (columns > 1 ? 440 * columns : 640), SIZES);
  if (figure.height !== undefined) requireNumber('height', figure.height, SIZES);
  const cellWidth = (width - MARGIN) / columns;
  const usualHeight = Math.max(130, cellWidth * (columns === 1 && rows > 1 ? 0.3 : 0.58));
  const roughHeight = figure.height ? figure.height / rows - BOTTOM_ROOM : usualHeight;
  const plans = figure.panels.map((panel) => planPanel(panel, roughHeight));

  const sides = range(columns).map((column) => {
    const own = plans.filter((_, index) => index % columns === column);
    const left = Math.max(...own.map((plan) => plan.left));
    const right = Math.max(MARGIN, ...own.map((plan) => plan.right));
    const x = column * cellWidth + MARGIN + left;
    return { left, x, width: Math.max(SMALLEST_FRAME, cellWidth - MARGIN - left - right) };
  });
  const labelsX = (index: number) => !sharesX(plans[index], plans[index + columns]);
  const bands = range(rows).map((row) => {
    const own = range(row * columns, Math.min(count, (row + 1) * columns));
    return {
      above: MARGIN + Math.max(...own.map((index) => headRoom(plans[index], sides[index % columns].width))),
      below: own.some(labelsX) ? BOTTOM_ROOM : MARGIN,
      natural: Math.max(
        ...own.map((index) => mapHeight(plans[index], sides[index % columns].width) ?? usualHeight),
      ),
    };
  });
  const { captions = [] } = figure;
  const underTitle = figure.title ? TITLE_HEIGHT : MARGIN / 2;
  const top = underTitle + captions.length * CAPTION_HEIGHT;
  const [fixed, natural] = [
    top + sum(bands, (band) => band.above + band.below),
    sum(bands, (band) => band.natural),
  ];
  const stretch = figure.height ? Math.max(figure.height - fixed, rows * SMALLEST_FRAME) / natural : 1;

  const drawn = plans.map((plan, index) => {
    const [row, side] = [Math.floor(index / columns), sides[index % columns]];
    const start = top + sum(bands.slice(0, row), (band) => band.above + stretch * band.natural + band.below);
    const frame = {
      x: side.x,
      y: start + bands[row].above,
      width: side.width,
      height: stretch * bands[row].natural,
    };
    return drawPanel(plan, frame, side.left, labelsX(index));
  });
  const title = figure.title ? fittedText(figure.title, { x: width / 2, y: 21 }, width - 2 * MARGIN, 15) : '';
  const lines = captions.map((caption, i) =>
    fittedText(caption, { x: width / 2, y: underTitle + 13 + i * CAPTION_HEIGHT }, width - 2 * MARGIN, 12),
  );
  return {
    width,
    height: Math.round(fixed + stretch * natural),
    content: title + lines.join('') + drawn.join('\n'),
  };
}

/** A panel leaves the labels of its x axis to the one under it, if that has the same axis. */
function sharesX({ x }: Plan, below: Plan | undefined): boolean {
  const key = ({ axis, isLog, min, max }: Plan['x']) => [axis.label, axis.unit, isLog, min, max].join();
  return below !== undefined && key(x) === key(below.x);
}

/** A map with one unit on both axes is drawn undistorted, unless it is very long or tall. */
function mapHeight({ panel, x, y }: Plan, width: number): number | undefined {
  if (!panel.heatMap || x.isLog || y.isLog || panel.x.unit !== panel.y.unit) return undefined;
  const aspect = (y.max - y.min) / (x.max - x.min);
  return aspect >= 0.25 && aspect <= 1.5 ? aspect * width : undefined;
}
