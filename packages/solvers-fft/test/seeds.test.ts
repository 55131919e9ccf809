// Users store seeds. These samples are those of the first release, and may change only by rounding.
import { streamSignal } from '@screen/solvers-fft';
import { powerLaw } from '@screen/structure';
import { expect, test } from 'vitest';

const L5 = { phase: 1575.42 / 1176.45, fresnelScale: Math.sqrt(1575.42 / 1176.45) };
const carriers = [{ phase: 1, fresnelScale: 1 }, L5];

test.each([
  [{ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 }, 40000, 0.21255964571558203, 396.5073055326832],
  [{ U: 0.5, p: 3.6 }, 40000, 0.3326188449285365, -10190.745208239445],
  [{ dim: 2, U: 0.3, p: 3.67, axialRatio: 3 }, 5000, 0.7141886126559811, 20.595641626565367],
  [{ dim: 2, U: 1, p: 4.2 }, 5000, 0.31368092765386235, 73.1805975143487],
])('a seed keeps its samples for %j', (screen, samples, intensity, phase) => {
  const options = { samples, rate: 20, fresnelTime: 1, seed: 7, direction: 0.4, carriers };
  const last = [...streamSignal(powerLaw(screen), options)].at(-1).carriers[1];
  expect(last.intensity.at(-1)).toBeCloseTo(intensity, 8);
  expect(last.phase.at(-1)).toBeCloseTo(phase, 7);
});
