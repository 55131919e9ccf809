import { correlationLength, s4, spectrum } from '@screen/scintillation';
import { describe, expect, test } from 'vitest';
import { referenceRows } from '../../../tooling/reference/index';

describe.each([
  ['s4-1d-single', 1e-6, undefined],
  ['s4-1d-single', 1e-9, 1e-9],
  ['s4-1d-piecewise', 1e-6, undefined],
  ['spectrum-1d', 1e-6, undefined],
  ['s4-2d-single', 1e-6, undefined],
  ['spectrum-2d', 1e-5, undefined],
])('the default registry meets %s to %s', (table, accuracy, tolerance) => {
  test.each(referenceRows(table))('$label', ({ screen, columns: { mu, expected } }) => {
    const answer = mu === undefined ? s4(screen, { tolerance }) : spectrum(screen, mu, { tolerance });
    expect(answer.converged).toBe(true);
    expect(Math.abs(answer.value / expected - 1)).toBeLessThanOrEqual(accuracy);
  });
});

describe('it agrees with Carrano and Rino (2016) to 1e-3', () => {
  test.each(referenceRows('carrano-rino-2016'))('$label', ({ screen, columns }) => {
    expect(Math.abs(s4(screen).value - columns.expected)).toBeLessThanOrEqual(1e-3);
    const length = correlationLength(screen).value;
    expect(Math.abs(length - columns.expected_correlation_length)).toBeLessThanOrEqual(1e-3);
  });
});
