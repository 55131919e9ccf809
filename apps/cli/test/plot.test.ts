import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { plotOption, writePlot } from '../src/plot';
import { scratchFolder } from './cli';

async function written(name, label, flags = {}) {
  const path = join(scratchFolder(), name);
  await writePlot(
    { flags: { plot: path, ...flags }, io: { stderr: {} } },
    { width: 200, height: 160, panels: [{ x: { label }, y: { label: 'y' } }] },
  );
  return readFileSync(path);
}

describe('--plot', () => {
  it('writes SVG', async () => {
    expect(String(await written('a.svg', 'Wavenumber'))).toMatch(/^<svg .*>Wavenumber<.*<\/svg>\n$/s);
  });

  it('writes PNG at three times the size, with Greek text in its own font', async () => {
    const [mu, xi] = [await written('a.PNG', 'μ'), await written('a.png', 'ξ')];
    expect([mu.toString('latin1', 1, 4), mu.readUInt32BE(16), mu.readUInt32BE(20)]).toEqual([
      'PNG',
      600,
      480,
    ]);
    expect(mu.equals(xi)).toBe(false);
  });

  it('takes the size and the title of the user, as text', async () => {
    const plotSize = plotOption.plotSize.read(['900x300'], '--plot-size');
    const svg = String(await written('b.svg', 'x', { plotSize, title: '<night> & day' }));
    expect(svg).toMatch(/^<svg [^>]*width="900" height="300"/);
    expect(svg).toContain('>&#60;night&#62; &#38; day</text>');
  });

  it('refuses another extension', () => {
    expect(() => plotOption.plot.read(['a.pdf'], '--plot')).toThrow('must end in .svg or .png');
  });
});
