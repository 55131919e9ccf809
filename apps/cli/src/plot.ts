import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { InputError } from '@screen/core';
import type { Figure } from '@screen/plot';
import { writeFileAtomically } from './frame/atomic-file';
import type { Context } from './frame/command';
import { FILE, type FlagValues, group, parsedFlag, textFlag } from './frame/flag';
import { readNumber } from './frame/numbers';

/** 288 dots an inch, at the 96 to the inch of the SVG. */
const PNG_ZOOM = 3;

/** In CSS pixels. A PNG of the largest takes 330 MB to draw. */
const SIDES = { integer: true, min: 240, max: 3000 };

/** Spread into a command's flags. A wrong extension is refused before any work is done. */
export const plotOption = group('Figure', {
  plot: { ...parsedFlag(FILE, 'also draw the result, in a .svg or .png file', readPlotPath), writes: true },
  title: {
    ...textFlag('TEXT', 'the title of the figure, or "" for none; x_{1} and x^{2} are scripts'),
    isVerbatim: true,
    needs: 'plot',
  },
  plotSize: {
    ...parsedFlag(
      'W[xH]',
      `its size, at 96 pixels to the inch; a PNG has ${PNG_ZOOM} dots to each`,
      readSize,
    ),
    needs: 'plot',
  },
});

/** {@link plotOption}, with a command's own words for what it draws. */
export function plotOptionFor(what: string): typeof plotOption {
  return { ...plotOption, plot: { ...plotOption.plot, help: `also ${what}, in a .svg or .png file` } };
}

function readSize(text: string, name: string): { width: number; height?: number } {
  const sides = text.split(/[x×]/i);
  if (sides.length > 2)
    throw new InputError(`${name} = ${JSON.stringify(text)} is not allowed: it must be like 800x500`);
  const [width, height] = sides.map((side) => readNumber(name, side, SIDES));
  return { width, height };
}

function readPlotPath(path: string, name: string): string {
  if (/\.(?:svg|png)$/i.test(path)) return path;
  throw new InputError(`${name} = ${JSON.stringify(path)} is not allowed: it must end in .svg or .png`, name);
}

/** Draws into the file of `--plot`, if there is one, with the user's title and size. */
export async function writePlot(
  { flags, io, note }: Context<Partial<FlagValues<typeof plotOption>>>,
  figure: Figure,
): Promise<void> {
  const { plot: path, title = figure.title, plotSize } = flags;
  if (path === undefined) return;
  const { renderSvg } = await import('@screen/plot');
  const svg = renderSvg({ ...figure, ...plotSize, title: title || undefined });
  await writeFileAtomically(path, /\.png$/i.test(path) ? await rasterise(svg) : svg);
  if (io.stderr.isTTY) note(`the figure is in ${path}`);
}

let rasteriser: ReturnType<typeof loadRasteriser> | undefined;

/** The engine and its font both come in npm packages, so a PNG is the same on a machine without fonts. */
async function loadRasteriser() {
  const { resolve } = createRequire(import.meta.url);
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(await readFile(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return { Resvg, font: await readFile(resolve('#font')) };
}

async function rasterise(svg: string): Promise<Uint8Array> {
  rasteriser ??= loadRasteriser();
  const { Resvg, font } = await rasteriser;
  const drawing = new Resvg(svg, { fitTo: { mode: 'zoom', value: PNG_ZOOM }, font: { fontBuffers: [font] } });
  const image = drawing.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    drawing.free();
  }
}
