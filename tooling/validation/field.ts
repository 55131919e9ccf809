// The field of seeded everyday screens: each answer against a far tighter one, and the coherence length and bandwidth
// against simulated fields. It fails if an error is too small, or a simulation is four standard errors off.
// `npm run validate -- field [CASES]`
import { NoValueError } from '@screen/core/internal';
import {
  coherenceBandwidth,
  coherenceLength,
  defaultRegistry,
  powerLaw,
  type Screen,
  simulate,
  vonKarman,
} from '@screen/scintillation';
import type { Samples } from '@screen/solvers-fft';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { mersenne } from 'pure-rand/generator/mersenne';
import { average } from './tracks/report';

const CASES = Number(process.argv[2] ?? 100);
const [SAMPLES, BLOCKS, STEPS_TO_LENGTH] = [12_000, 30, 3];
/** Each curve, with the power of the coherence length that sets its abscissa. */
const CURVES = {
  'angular-spectrum': -1,
  'doppler-spectrum': -1,
  'delay-profile': -2,
  'frequency-coherence': 2,
};

const generator = mersenne(16);
const between = (low: number, high: number) => low + (high - low) * uniformFloat64(generator);
const inLog = (low: number, high: number) => Math.exp(between(Math.log(low), Math.log(high)));

function drawScreen(i: number): Screen {
  const dim = i % 2 ? 1 : 2;
  const common = {
    dim,
    U: inLog(0.3, 100),
    muOuter: inLog(0.05, 0.5),
    ...(i % 4 === 0 && { axialRatio: inLog(2, 50) }),
  } as const;
  if (i % 5 === 0) return vonKarman({ ...common, p: dim + between(1.3, 2.6) });
  if (i % 3 === 0)
    return powerLaw({ ...common, p1: dim + between(1, 2), p2: dim + between(2, 3), mu0: inLog(0.6, 3) });
  return powerLaw({ ...common, p: dim + between(1.3, 2.6) });
}

/** By how many standard errors the real part of <a b*> at this lag misses `expected`, once its mean phase is out. */
function deviation(a: Samples, b: Samples, lag: number, expected: number): number {
  const length = Math.floor((SAMPLES - lag) / BLOCKS);
  const blocks = Array.from({ length: BLOCKS }, (_, block) => {
    let [re, im] = [0, 0];
    for (let i = block * length; i < (block + 1) * length; i++) {
      re += a.re[i + lag] * b.re[i] + a.im[i + lag] * b.im[i];
      im += a.im[i + lag] * b.re[i] - a.re[i + lag] * b.im[i];
    }
    return [re / length, im / length];
  });
  const phase = Math.atan2(...([1, 0].map((k) => average(blocks.map((z) => z[k])).mean) as [number, number]));
  const { mean, error } = average(blocks.map(([re, im]) => re * Math.cos(phase) + im * Math.sin(phase)));
  return Math.abs(mean - expected) / error;
}

const tally = { points: 0, missed: 0, outside: 0, weak: 0 };
const deviations: number[] = [];
for (let i = 1; i <= CASES; i++) {
  const screen = drawScreen(i);
  try {
    const length = coherenceLength(screen).value;
    for (const [quantity, power] of Object.entries(CURVES)) {
      const problem = { quantity, screen, at: [0, 1, 2].map(() => inLog(0.03, 30) * length ** power) };
      const tight = defaultRegistry.solve(problem, { tolerance: 3e-6 });
      defaultRegistry.solve(problem).forEach(({ value, error, converged }, j) => {
        tally.points++;
        if (!converged) tally.missed++;
        if (Math.abs(value - tight[j].value) > error + tight[j].error) tally.outside++;
      });
    }
    const offset = coherenceBandwidth(screen).value;
    // A strong plane needs a wide strip, which takes minutes.
    if (offset > 10 || offset < (screen.dim === 2 ? 1 : 0.01)) continue;
    // The phase is held, as in a narrow band.
    const carriers = [1, Math.sqrt(1 + offset)].map((fresnelScale) => ({ phase: 1, fresnelScale }));
    const [a, b] = simulate(screen, {
      samples: SAMPLES,
      rate: STEPS_TO_LENGTH,
      fresnelTime: 1 / length,
      seed: i,
      carriers,
    }).carriers;
    deviations.push(deviation(a, a, STEPS_TO_LENGTH, Math.exp(-1 / 2)), deviation(a, b, 0, Math.SQRT1_2));
  } catch (error) {
    if (!(error instanceof NoValueError)) throw error;
    tally.weak++;
  }
}
const rms = Math.sqrt(average(deviations.map((z) => z * z)).mean);
console.log(
  `${tally.points} points of curves: ${tally.missed} missed 1e-4, and ${tally.outside} were outside their error`,
);
console.log(`${tally.weak} of ${CASES} screens were too weak to have a length or a bandwidth`);
console.log(
  `${deviations.length} simulated coherences were off by ${rms.toFixed(2)} standard errors in the mean square, and ${Math.max(...deviations).toFixed(1)} at most`,
);
if (tally.outside > 0 || Math.max(...deviations) > 4) process.exitCode = 1;
