import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { InputError } from '@screen/core';
import type { Figure } from '@screen/plot';
import { writeFileAtomically } from './frame/atomic-file';
import { FILE, parsedFlag } from './frame/flag';

/** 288 dots an inch, at the 96 to the inch of the SVG. */
const PNG_ZOOM = 3;

/** Spread into a command's flags. A wrong extension is refused before any work is done. */
export const plotOption = {
  plot: { ...parsedFlag(FILE, 'also draw the result, in a .svg or .png file', readPlotPath), writes: true },
};

function readPlotPath(path: string, name: string): string {
  if (/\.(?:svg|png)$/i.test(path)) return path;
  throw new InputError(`${name} = ${JSON.stringify(path)} is not allowed: it must end in .svg or .png`, name);
}

export async function writePlot(path: string, figure: Figure): Promise<void> {
  const { renderSvg } = await import('@screen/plot');
  const svg = renderSvg(figure);
  await writeFileAtomically(path, /\.png$/i.test(path) ? await rasterise(svg) : svg);
}

let rasteriser: ReturnType<typeof loadRasteriser> | undefined;

/** The engine and its font both come in npm packages, so a PNG is the same on a machine without fonts. */
async function loadRasteriser() {
  const { resolve } = createRequire(import.meta.url);
  const { initWasm, Resvg } = await import('@resvg/resvg-wasm');
  await initWasm(await readFile(resolve('@resvg/resvg-wasm/index_bg.wasm')));
  return { Resvg, font: await readFile(resolve('dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf')) };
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
