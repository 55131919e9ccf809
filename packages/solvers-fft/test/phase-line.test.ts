import { powerLaw, structureFunction } from '@screen/structure';
import { expect, test } from 'vitest';
import { createFrame } from '../src/frame';
import { PhaseLine } from '../src/signal/phase-line';
import { differences, meanSquare, misfit } from './statistics';

const STEP = 0.1;
const lineOf = (screen, seed = 1) => PhaseLine.withAllScales(createFrame(screen), STEP, seed);

test.each([{ p: 1.5 }, { p: 3 }, { p: 4.5 }, { p1: 0, p2: 3.7, mu0: 0.55 }])(
  'the screen %j has the right second differences from one step up, across the joins of its bands',
  (shape) => {
    const screen = powerLaw({ U: 1, ...shape });
    const phase = lineOf(screen).read(-2e5, new Float64Array(4e5));
    for (const lag of [1, 3, 10, 40, 100, 400]) {
      const [once, twice] = [1, 2].map((times) => structureFunction(screen, times * lag * STEP));
      const measured = meanSquare(differences(differences(phase, lag), lag));
      // Four standard errors, for about one independent value in each two lags.
      expect(misfit(measured, 4 * once - twice)).toBeLessThan(8 * Math.sqrt(lag / phase.length));
    }
  },
);

test('its structure function holds a billion steps on', () => {
  const screen = powerLaw({ U: 1, p: 2.2 });
  const line = lineOf(screen);
  const at = (node: number) => line.read(node, new Float64Array(1))[0];
  for (const lag of [1e4, 1e6]) {
    const steps = Float64Array.from({ length: 400 }, (_, i) => at(1e9 + (i + 1) * lag) - at(1e9 + i * lag));
    expect(misfit(meanSquare(steps), structureFunction(screen, lag * STEP))).toBeLessThan(0.25);
  }
});

test('a stretch is the same however it is cut out', () => {
  const line = lineOf(powerLaw({ U: 1, p: 3 }));
  const whole = line.read(-5000, new Float64Array(30_001));
  for (const [start, count] of [
    [-3, 7],
    [11, 33],
    [4999, 2049],
    [0, 20_001],
  ]) {
    line.read(start, new Float64Array(count)).forEach((value, i) => {
      if (i % 97 === 0 || i === count - 1) expect(value).toBeCloseTo(whole[5000 + start + i], 9);
    });
  }
});
