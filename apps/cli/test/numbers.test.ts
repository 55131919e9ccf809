import { InputError } from '@screen/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { rateFlag, timeFlag } from '../src/frame/flag';
import { readNumbers } from '../src/frame/numbers';

describe('a list of numbers', () => {
  it.each([
    ['0.1,1,1e1', [0.1, 1, 10]],
    ['1.5D-3, −2', [0.0015, -2]],
    ['11/3, -1/4', [11 / 3, -0.25]],
    ['8/3..11/3:2', [8 / 3, 11 / 3]],
    ['2..2.4:5', [2, 2.1, 2.2, 2.3, 2.4]],
    ['.5..-.5:3', [0.5, 0, -0.5]],
    ['-0.3..0.6:4', [-0.3, 0, 0.3, 0.6]],
    ['1e-2..100:5:log', [0.01, 0.1, 1, 10, 100]],
    ['0,1..3:3,7', [0, 1, 2, 3, 7]],
  ])('%s', (text, values) => {
    expect(readNumbers('--x', text)).toEqual(values);
  });

  it.each([
    ['1:10:5', /FROM\.\.TO:COUNT/],
    ['1..10', /FROM\.\.TO:COUNT/],
    ['1...5:3', /FROM\.\.TO:COUNT/],
    ['0..1:3:log', /0 < --x.*logarithmic/],
    ['1..2:2.5', /whole number/],
    ['1..2:1e9', /≤ 1000000/],
    ['1/0', /Infinity/],
    ['1/2/3', /"1\/2\/3"/],
    ['3/', /"3\/"/],
    ['1,,2', /""/],
    ['1.7976931348623157e308..1.7976931348623157e308:3', /≤ 1e\+300/],
    ['1e999', /Infinity/],
  ])('refuses %s', (text, message) => {
    expect(() => readNumbers('--x', text)).toThrow(message);
  });

  it('gives finite numbers or an InputError, whatever the text', () => {
    const piece = fc.constantFrom(
      '1',
      '20',
      '0',
      '-',
      '.',
      '..',
      ':',
      ':log',
      ',',
      'e',
      '1e308',
      '/',
      ' ',
      'x',
    );
    const holds = (pieces) => {
      try {
        return readNumbers('--x', pieces.join('')).every(Number.isFinite);
      } catch (error) {
        return error instanceof InputError;
      }
    };
    fc.assert(fc.property(fc.array(piece, { maxLength: 8 }), holds), { seed: 1, numRuns: 2000 });
  });
});

describe('a time or a rate', () => {
  const [time, rate] = [timeFlag('', { above: 0 }), rateFlag('')];

  it.each([
    [time, '1.5D2', 150],
    [time, '5min', 300],
    [time, '200 ms', 0.2],
    [time, '1/2h', 1800],
    [rate, '2.6MHz', 2.6e6],
    [rate, '1/60', 1 / 60],
  ])('is in seconds or hertz: case %#', (flag, text, value) => {
    expect(flag.read([text], '--x')).toBe(value);
  });

  it.each([
    ['5Hz', /^--x = "5Hz" has a unit of frequency: the units of time are s, /],
    ['-1min', /^--x = -60 is not allowed.*0 < --x/],
  ])('refuses %s by the name of its flag', (text, message) => {
    expect(() => time.read([text], '--x')).toThrow(message);
  });
});
