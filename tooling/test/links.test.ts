// A quick sample of `npm run validate -- links`.
import { expect, test } from 'vitest';
import { opticalLink, radioLink } from '../benchmark/everyday/cases';
import { compareCommands } from '../validation/links/agreement';

const oneLaw = { index1d: 3.1, breakScale: undefined };

test.each([
  ['round', radioLink(1, 0, { ...oneLaw, axialRatio: 1 })],
  ['elongated', radioLink(1, 1, { ...oneLaw, axialRatio: 40, dip: 0 })],
  ['optical', opticalLink(1, 4)],
])('link, simulate and fit agree on a %s link', (_, options) => {
  expect(compareCommands(options, 1, 3000)).toMatchObject({
    simulateVerdict: 'agrees',
    fitVerdict: 'agrees',
  });
});
