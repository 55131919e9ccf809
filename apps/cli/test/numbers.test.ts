import { InputError } from '@screen/core';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readNumbers } from '../src/frame/numbers';

describe('a list of numbers', () => {
  it.each([
    ['0.1,1,1e1', [0.1, 1, 10]],
    ['1.5D-3, −2', [0.0015, -2]],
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
    ['1,,2', /""/],
    ['1.7976931348623157e308..1.7976931348623157e308:3', /≤ 1e\+300/],
    ['1e999', /Infinity/],
  ])('refuses %s', (text, message) => {
    expect(() => readNumbers('--x', text)).toThrow(message);
  });

  it('gives finite numbers or an InputError, whatever the text', () => {
    const piece = fc.constantFrom('1', '20', '0', '-', '.', '..', ':', ':log', ',', 'e', '1e308', ' ', 'x');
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
