import { InputError, WorkLimitError } from '@screen/core';
import { powerLaw, structureFunction, vonKarman } from '@screen/structure';
import { describe, expect, test } from 'vitest';
import { PRESETS, simulateSignal, streamSignal } from '../src';
import { correlationOf, differences, largest, mean, meanSquare, misfit, s4Of } from './statistics';

const scan = { rate: 10, fresnelTime: 1, seed: 1 };
const strong = powerLaw(PRESETS.strong);
const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed);

describe('the phase', () => {
  test('has the structure function of the screen at lags beyond the Fresnel scale, in a short record or a long', () => {
    const screen = powerLaw({ U: 0.01, p: 2 });
    const { phase } = simulateSignal(screen, { ...scan, samples: 500_000 });
    expect(misfit(meanSquare(differences(phase, 200)), structureFunction(screen, 20))).toBeLessThan(0.07);
    // A record of one such lag is the start of the long one, so it loses nothing of its long scales.
    expect(simulateSignal(screen, { ...scan, samples: 201 }).phase).toEqual(phase.subarray(0, 201));
  });

  test('of a steep screen, whose D diverges, has the right second differences at long lags', () => {
    const screen = powerLaw({ U: 1e-4, p: 4 });
    const { phase } = simulateSignal(screen, { ...scan, samples: 600_000 });
    for (const lag of [10, 100]) {
      const expected = 4 * structureFunction(screen, lag) - structureFunction(screen, 2 * lag);
      const measured = meanSquare(differences(differences(phase, 10 * lag), 10 * lag));
      expect(misfit(measured, expected)).toBeLessThan(lag === 10 ? 0.05 : 0.15);
    }
  });

  test('has the variance of a screen with an outer scale, in records far shorter and far longer than that', () => {
    const screen = vonKarman({ U: 1e-4, p: 3, muOuter: 0.05 });
    const variance = 1e-4 / (Math.PI * 0.05 ** 2);
    const short = seeds(400).map((seed) =>
      meanSquare(simulateSignal(screen, { ...scan, samples: 5, seed }).phase),
    );
    // Each short record is one value of a Gaussian: the standard error is √(2/400) = 7 %.
    expect(misfit(mean(short), variance)).toBeLessThan(0.18);
    expect(
      misfit(meanSquare(simulateSignal(screen, { ...scan, samples: 1e6 }).phase), variance),
    ).toBeLessThan(0.07);
  });

  test('along a two-dimensional screen has its structure function in the direction of the scan', () => {
    const screen = powerLaw({ dim: 2, U: 1e-3, p: 3, axialRatio: 2 });
    const { phase } = simulateSignal(screen, { ...scan, rate: 1, samples: 6000, direction: 1 });
    const expected = structureFunction(screen, [20 * Math.cos(1), 20 * Math.sin(1)]);
    expect(misfit(meanSquare(differences(phase, 20)), expected)).toBeLessThan(0.2);
  });

  test('does not drift with record length: a longer record begins with the shorter one', () => {
    const short = simulateSignal(strong, { ...scan, samples: 3000 });
    const long = simulateSignal(strong, { ...scan, samples: 100_000 });
    expect(long.phase.subarray(0, 3000)).toEqual(short.phase);
  });

  test('has no jumps of 2π near S4 = 1, and is the argument of the field', () => {
    const { intensity, phase, re, im } = simulateSignal(powerLaw({ U: 3.5, p: 3 }), {
      ...scan,
      rate: 50,
      samples: 200_000,
    });
    expect(s4Of(intensity)).toBeGreaterThan(0.95);
    expect(largest(differences(phase))).toBeLessThan(1.1 * Math.PI);
    expect(
      largest(
        phase.map((angle, i) =>
          Math.hypot(
            re[i] - Math.sqrt(intensity[i]) * Math.cos(angle),
            im[i] - Math.sqrt(intensity[i]) * Math.sin(angle),
          ),
        ),
      ),
    ).toBeLessThan(1e-9);
  });

  test('is unwrapped on the inner grid, so slow samples keep the turns that fall between them', () => {
    const options = { fresnelTime: 1, seed: 3 };
    const slow = simulateSignal(strong, { ...options, rate: 1, samples: 2000 });
    const { oversampling } = slow;
    const fast = simulateSignal(strong, { ...options, rate: oversampling, samples: 2000 * oversampling });
    expect(largest(differences(slow.phase))).toBeGreaterThan(Math.PI);
    expect(largest(slow.phase.map((angle, i) => angle - fast.phase[i * oversampling]))).toBeLessThan(1e-9);
  });
});

describe('the intensity', () => {
  test.each([
    [{ U: 0.01, p: 3 }, Math.sqrt(0.01 / 2)],
    [{ U: 1e-12, p: 2 }, Math.sqrt(1e-12 * Math.sqrt(2 / Math.PI))],
    [{ U: 2.2496, p1: 2.45, p2: 3.7, mu0: 0.55 }, 0.93356],
    [{ U: 585.6, p1: 2.2, p2: 3.8, mu0: 1.7 }, 1.01333],
  ])('of one screen %j has mean 1 and the S4 of the theory', (options, s4) => {
    const samples = options.U > 100 ? 10_000 : 200_000;
    const { intensity } = simulateSignal(powerLaw(options), { ...scan, samples });
    expect(misfit(mean(intensity), 1)).toBeLessThan(options.U > 100 ? 0.04 : 0.002);
    expect(misfit(s4Of(intensity), s4)).toBeLessThan(options.U > 100 ? 0.04 : 0.015);
  });

  test('shows no seam between blocks, even where a steep screen has tilted far', () => {
    const { intensity, phase } = simulateSignal(powerLaw({ U: 0.01, p: 4.4 }), { ...scan, samples: 600_000 });
    expect(largest(differences(phase)) * scan.rate).toBeGreaterThan(30);
    for (const values of [intensity, differences(phase)]) {
      const roughness = differences(differences(values));
      expect(largest(roughness) / Math.sqrt(meanSquare(roughness))).toBeLessThan(7);
    }
  });

  test('is 1 without a screen', () => {
    const { intensity, phase } = simulateSignal(powerLaw({ U: 0, p: 3 }), { ...scan, samples: 100 });
    expect(largest(intensity.map((value) => value - 1)) + largest(phase)).toBeLessThan(1e-12);
  });

  test('along a two-dimensional screen has its S4, and varies slowly along the irregularities', () => {
    const screen = powerLaw({ dim: 2, U: 1, p: 4 });
    const { intensity } = simulateSignal(screen, { ...scan, rate: 4, samples: 6000 });
    expect(misfit(s4Of(intensity), 0.50538)).toBeLessThan(0.05);
    const long = powerLaw({ dim: 2, U: 1, p: 4, axialRatio: 10 });
    const [across, along] = [0, Math.PI / 2].map((direction) =>
      meanSquare(differences(simulateSignal(long, { ...scan, rate: 4, samples: 2000, direction }).intensity)),
    );
    expect(across / along).toBeGreaterThan(10);
  });
});

describe('several frequencies', () => {
  const ratio = 1575.42 / 1176.45;
  const carriers = [1, ratio].map((phase) => ({ phase, fresnelScale: Math.sqrt(phase) }));
  const [first, second] = simulateSignal(powerLaw({ U: 0.001, p: 3 }), {
    ...scan,
    samples: 300_000,
    carriers,
  }).carriers;

  test('scale in S4 as the weak theory says', () => {
    expect(misfit(s4Of(second.intensity) / s4Of(first.intensity), ratio ** 1.5)).toBeLessThan(0.01);
  });

  test('are correlated as their Fresnel filters overlap', () => {
    // For p = 3, ∫ sin(aμ²) sin(bμ²) dμ/μ³ is proportional to the lesser of a and b.
    expect(misfit(correlationOf(first.intensity, second.intensity), ratio ** -0.5)).toBeLessThan(0.01);
  });
});

describe('sampling', () => {
  test.each([
    [1, 50],
    [3000, 0.37],
    [3001, 700.1],
  ])('gives exactly %i samples at %f Hz', (samples, rate) => {
    const { time, intensity } = simulateSignal(strong, { ...scan, samples, rate });
    expect([time.length, time[samples - 1]]).toEqual([samples, (samples - 1) / rate]);
    expect(intensity.every((value) => value > 0)).toBe(true);
  });

  test('at rates beyond the grid interpolates one and the same field', () => {
    const [slow, fast] = [1e4, 3e4].map((rate) =>
      simulateSignal(strong, { ...scan, rate, samples: 2 * rate }),
    );
    expect(slow.oversampling).toBeLessThan(1);
    expect(largest(slow.phase.map((angle, i) => angle - fast.phase[3 * i]))).toBeLessThan(1e-9);
    expect(largest(differences(fast.re))).toBeLessThan(1e-3);
  });

  test('follows dense samples in strong scatter too, and warns where interpolation loses something', () => {
    const open = (rate: number) =>
      streamSignal(powerLaw({ U: 55.8, p: 1.84 }), { ...scan, rate, samples: 10 });
    expect(open(438).oversampling).toBe(1);
    expect(open(1e5).warnings.join()).toMatch(/top of their spectrum is missing/);
    expect(streamSignal(strong, { ...scan, rate: 1e5, samples: 10 }).warnings).toEqual([]);
  });

  test('gives the same bytes streamed or whole, for the seed that it reports, and others for another', () => {
    const options = { rate: 10, fresnelTime: 1, samples: 40_000, cn0: 40 };
    const whole = simulateSignal(strong, options);
    const chunks = [...streamSignal(strong, { ...options, seed: whole.seed })];
    expect(chunks.length).toBeGreaterThan(1);
    expect(
      largest(
        Float64Array.from(chunks.flatMap(({ phase }) => [...phase])).map(
          (angle, i) => angle - whole.phase[i],
        ),
      ),
    ).toBe(0);
    const other = simulateSignal(strong, { ...options, seed: whole.seed + 1 });
    expect(Math.abs(correlationOf(whole.intensity, other.intensity))).toBeLessThan(0.1);
  });

  test('adds to the same signal noise of power rate/(C/N0)', () => {
    const [clean, noisy] = [undefined, 30].map((cn0) =>
      simulateSignal(strong, { ...scan, samples: 50_000, cn0 }),
    );
    const noise = clean.re.map((re, i) => Math.hypot(noisy.re[i] - re, noisy.im[i] - clean.im[i]));
    expect(misfit(meanSquare(noise), 10 / 1000)).toBeLessThan(0.02);
    expect(
      largest(noisy.phase.map((angle, i) => Math.sin(angle) * Math.sqrt(noisy.intensity[i]) - noisy.im[i])),
    ).toBeLessThan(1e-9);
  });
});

describe('limits', () => {
  test.each([
    [{ samples: 1e12 }, /^samples = 1e\+12 .* ≤ 1e\+11/],
    [{ samples: 2.5 }, /whole number/],
    [{ samples: 1e8, rate: 0.01 }, /grid points.* allows \d+ samples/],
    [{ rate: 0 }, /^rate = 0/],
    [{ fresnelTime: Number.NaN }, /^fresnelTime = NaN/],
    [{ seed: -1 }, /^seed = -1/],
    [{ cn0: [40, 41] }, /^cn0 has 2 values/],
    [{ carriers: [] }, /number of carriers/],
  ])('refuse %j before any work', (options, message) => {
    const open = () => streamSignal(strong, { ...scan, samples: 10, ...options });
    expect(open).toThrow(InputError);
    expect(open).toThrow(message);
  });

  test('refuse a screen that no grid holds, and warn where one holds only part of it', () => {
    const open = (U: number, p: number) => streamSignal(powerLaw({ U, p }), { ...scan, samples: 10 });
    expect(() => open(1e10, 3)).toThrow(/scatters too widely/);
    expect(open(1, 4.9).warnings.join()).toMatch(/are left out/);
    expect(open(1, 1.2).warnings.join()).toMatch(/unwrapping is uncertain/);
    expect(open(30, 3.7).warnings).toEqual([]);
  });

  test('stop the work at maxEvaluations or an abort', () => {
    const run = (limits: object) => () => simulateSignal(strong, { ...scan, samples: 1e6, ...limits });
    expect(run({ maxEvaluations: 1e5 })).toThrow(WorkLimitError);
    expect(run({ signal: AbortSignal.abort(new Error('stop')) })).toThrow('stop');
  });
});
