import { printable } from '@screen/core/internal';

const FONT_SIZE = 13;

/** In pixels, from the top left. */
export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Attributes = Record<string, string | number | undefined>;

export function round(pixels: number): number {
  return Math.round(pixels * 100) / 100;
}

/** Also replaces what XML forbids outright: control characters and halves of surrogate pairs. */
export function escapeXml(text: string): string {
  return printable(text)
    .replace(/\p{Cs}/gu, '\ufffd')
    .replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** `content` is markup; the attributes are escaped here. */
export function element(name: string, attributes: Attributes | Box, content = ''): string {
  const list = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? round(value) : escapeXml(value)}"`)
    .join('');
  return content ? `<${name}${list}>${content}</${name}>` : `<${name}${list}/>`;
}

const SCRIPT = /([_^]\{[^{}]{1,40}\})/;
const SCRIPT_SIZE = 0.75;

/** Scripts are shifted with `dy`, since Firefox and some editors ignore `baseline-shift`. */
export function text(content: string, attributes: Attributes, size = FONT_SIZE): string {
  let shift = 0;
  const spans = content.split(SCRIPT).map((part, index) => {
    const isScript = index % 2 === 1;
    if (part === '' || (!isScript && shift === 0)) return escapeXml(part);
    const wanted = isScript ? (part[0] === '^' ? -0.4 : 0.25) * size : 0;
    const style = { dy: wanted - shift, 'font-size': isScript ? SCRIPT_SIZE * size : undefined };
    shift = wanted;
    return element('tspan', style, escapeXml(isScript ? part.slice(2, -1) : part));
  });
  return element('text', { ...attributes, 'font-size': size }, spans.join(''));
}

/** Text centred on `x`, made smaller if it would not fit in `room`. */
export function fittedText(content: string, attributes: Attributes, room: number, size = FONT_SIZE): string {
  const fitted = Math.min(size, Math.max(8, (size * room) / textWidth(content, size)));
  return text(content, { ...attributes, 'text-anchor': 'middle' }, fitted);
}

/** A slightly generous estimate: the font is the viewer's. */
export function textWidth(content: string, size = FONT_SIZE): number {
  const characters = content
    .split(SCRIPT)
    .reduce((sum, part, index) => sum + (index % 2 ? SCRIPT_SIZE * (part.length - 3) : part.length), 0);
  return 0.56 * size * characters;
}
