import { crc32, inflateSync } from 'node:zlib';
import { InputError } from '@screen/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { renderSvg } from '../src';

const plot = (panel, options?) =>
  renderSvg({ panels: [{ x: { label: 'x' }, y: { label: 'y' }, ...panel }] }, options);
const labels = (svg) =>
  [...svg.matchAll(/<text[^>]*>(.*?)<\/text>/g)].map(([, text]) =>
    text.replace(/<tspan dy="-[^>]*>/g, '^').replace(/<[^>]*>/g, ''),
  );

/** The first series' path, as fractions of the frame from its bottom left. */
function curve(svg) {
  const [, width, height, d] = /width="([\d.]+)" height="([\d.]+)" overflow="hidden"><path d="([^"]*)"/.exec(
    svg,
  );
  return [...d.matchAll(/([ML])([-\d.]+) ([-\d.]+)/g)].map(([, op, x, y]) => ({
    op,
    x: x / width,
    y: 1 - y / height,
  }));
}

describe('renderSvg', () => {
  it('labels a log axis in powers of ten, and an axis with its unit', () => {
    const svg = plot({
      x: { label: 'f', unit: 'Hz', scale: 'log' },
      series: [{ x: [0.01, 1, 100], y: [0, 1, 2] }],
    });
    expect(labels(svg)).toEqual(expect.arrayContaining(['10^−2', '10^0', '10^2', 'f (Hz)', '1.0', '2.0']));
    expect(curve(svg)[1]).toMatchObject({ x: expect.closeTo(0.5, 3), y: expect.closeTo(0.5, 3) });
  });

  it('decimates a long series without losing a fade of one sample', () => {
    const x = Float64Array.from({ length: 300_000 }, (_, k) => k);
    const y = x.map((k) => (k === 123_457 ? -40 : Math.sin(k)));
    const points = curve(plot({ y: { label: 'dB', min: -50, max: 50 }, series: [{ x, y }] }));
    expect(points.length).toBeLessThan(5000);
    expect(points.filter((point) => point.y < 0.4)).toEqual([
      { op: 'L', x: expect.closeTo(123_457 / 3e5, 3), y: expect.closeTo(0.1, 3) },
    ]);
  });

  it('breaks a line where the axis cannot show a value', () => {
    const series = [{ x: [0, 1, 2, 3, 4, 5, 6], y: [1, 2, Number.NaN, 3, 0, 4, 5] }];
    const moves = curve(plot({ y: { label: 'y', scale: 'log' }, series })).map(({ op }) => op);
    expect(moves.join('')).toBe('MLMML');
  });

  it("keeps users' text as text", () => {
    const text = '</text><script>"&\u0000^{<a>}';
    const svg = plot({
      title: text,
      x: { label: text, unit: text },
      series: [{ label: text, x: [1], y: [1] }],
    });
    expect(svg).not.toMatch(/<script|<a>|&(?!#\d+;)|\0/);
    expect(svg).toContain('&#60;script&#62;');
  });

  it('takes the colours of the page, if asked', () => {
    expect(plot({})).toContain('fill="#fff"');
    expect(plot({}, { theme: 'page' })).not.toMatch(/#fff|#000/);
  });

  it('labels an x axis once when stacked panels share it', () => {
    const panel = (end) => ({
      x: { label: 'Time' },
      y: { label: 'y' },
      series: [{ x: [0, end], y: [0, 1] }],
    });
    const count = (...panels) => labels(renderSvg({ panels })).filter((label) => label === 'Time').length;
    expect([count(panel(1), panel(1)), count(panel(1), panel(2))]).toEqual([1, 2]);
  });

  it('embeds a heat map as a valid PNG, with its first row at the bottom and NaN clear', () => {
    const heatMap = {
      values: [0, 1, Number.NaN, 2],
      columns: 2,
      x: [0, 1],
      y: [0, 1],
      color: { label: 'I' },
    };
    const png = Buffer.from(/base64,([^"]+)/.exec(plot({ heatMap }))[1], 'base64');
    const start = png.indexOf('IDAT');
    const end = start + 4 + png.readUInt32BE(start - 4);
    expect(png.readUInt32BE(end)).toBe(crc32(png.subarray(start, end)));
    expect([...inflateSync(png.subarray(start + 4, end))]).toEqual([0, 0, 255, 0, 1, 128]);
  });

  it('draws any numbers on any axes with finite coordinates', () => {
    const scale = fc.constantFrom('linear', 'log');
    const points = fc.array(fc.tuple(fc.double(), fc.double()), { maxLength: 4 });
    const property = fc.property(scale, scale, points, (xScale, yScale, pairs) => {
      const [x, y] = [0, 1].map((at) => pairs.map((pair) => pair[at]));
      const series = [{ x, y, band: { low: x, high: y } }];
      const svg = plot({ x: { label: 'x', scale: xScale }, y: { label: 'y', scale: yScale }, series });
      expect(svg).not.toMatch(/NaN|Infinity|undefined/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('refuses a figure that cannot be drawn', () => {
    expect(() => plot({ series: [{ x: [1, 2], y: [1] }] })).toThrow(InputError);
    expect(() => plot({ x: { label: 'x', scale: 'log', min: 0 } })).toThrow(InputError);
    expect(() => renderSvg({ panels: [] })).toThrow(InputError);
  });
});
