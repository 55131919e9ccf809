import { simulate, spectrum } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { NODES } from '../src/fit/curve-nodes';
import { ExpectedSpectrum } from '../src/fit/expected-spectrum';
import { SegmentScatter } from '../src/fit/segment-scatter';
import { levelsOf, SpectrumCurve } from '../src/fit/spectrum-curve';
import { inverse, multiply } from '../src/numerics/linear';
import { studentQuantile } from '../src/numerics/student';
import { detrend, detrendResponse } from '../src/record/detrend';
import { bridgeGaps, unbrokenRuns } from '../src/record/gaps';
import { decorrelationLag } from '../src/record/moments';
import { observe } from '../src/record/observe';
import { overlapCovariance } from '../src/record/welch';
import { whiteNoise } from './records';

const series = (length, at) => Float64Array.from({ length }, (_, i) => at(i));
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
const curveOf = (screen) =>
  new SpectrumCurve((first, end) => levelsOf(spectrum(screen, NODES.slice(first, end), { tolerance: 1e-4 })));

describe('detrending', () => {
  it('removes an exponential trend up to the ends and across a gap', () => {
    const samples = series(4000, (i) => (i > 1500 && i < 1900 ? Number.NaN : 7 * Math.exp(i / 2000)));
    detrend(samples, 1 / 2000);
    expect(Math.max(...samples.filter(Number.isFinite).map(Math.abs))).toBeLessThan(2e-3);
  });

  it.each([0.5, 1, 3])('passes the stated share of the power at %s times the cut-off', (multiple) => {
    const frequency = multiple / 500;
    const samples = series(20_000, (i) => 1 + 0.01 * Math.sin(2 * Math.PI * frequency * i));
    detrend(samples, 1 / 500);
    const passed = mean(samples.slice(5000, 15_000).map((x) => x * x)) / (0.01 ** 2 / 2);
    expect(passed).toBeCloseTo(detrendResponse(frequency, 1 / 500), 2);
    if (multiple === 1) expect(passed).toBeCloseTo(0.5, 2);
  });
});

describe('gaps', () => {
  it('are bridged by a cubic when short, and otherwise split the record', () => {
    const samples = series(20, (i) => ([0, 5, 6, 12, 13, 14].includes(i) ? Number.NaN : i ** 3));
    expect(bridgeGaps(samples, 2)).toBe(2);
    expect(samples[5]).toBeCloseTo(125, 10);
    expect(unbrokenRuns(samples)).toEqual([
      { start: 1, end: 12 },
      { start: 15, end: 20 },
    ]);
  });
});

it('finds the decorrelation lag of a cosine at a sixth of its period', () => {
  expect(decorrelationLag(series(100_000, (i) => Math.cos((2 * Math.PI * i) / 200)))).toBeCloseTo(200 / 6, 1);
});

describe('the Welch spectrum', () => {
  it('is two-sided: white noise has the density variance / rate', () => {
    const { spectrum, bands, s4 } = observe({ intensity: whiteNoise(50_000, 1), rate: 50 }, {});
    const level = mean(bands.map(({ bins }, b) => bins * spectrum[b])) / mean(bands.map(({ bins }) => bins));
    expect(level / (s4 ** 2 / 50)).toBeCloseTo(1, 1.7);
  });

  it('has the overlap covariance of a Hann window', () => {
    const squared = (t) => (t > 0 && t < 1 ? Math.sin(Math.PI * t) ** 4 : 0);
    for (const shift of [0, 0.25, 0.6]) {
      const overlap = mean(series(1000, (i) => squared(i / 1000) * squared(i / 1000 + shift)));
      expect(overlapCovariance(shift)).toBeCloseTo(overlap / (3 / 8) ** 2, 6);
    }
  });

  it('shows its own variance in the scatter between segments', () => {
    const trials = Array.from({ length: 400 }, (_, seed) => {
      const { periodograms, starts, length } = observe({ intensity: whiteNoise(1024, seed), rate: 1 }, {});
      const powers = periodograms.map((bands) => mean(bands.slice(5, 25)));
      return { power: mean(powers), variance: new SegmentScatter(starts, length).varianceOfMean(powers) };
    });
    const centre = mean(trials.map(({ power }) => power));
    const ratio =
      mean(trials.map(({ variance }) => variance)) / mean(trials.map(({ power }) => (power - centre) ** 2));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.2);
  });
});

describe('the model of the spectrum', () => {
  it.each([
    { U: 0.01, p: 2.5 },
    { U: 0.3, p: 3.5 },
    { U: 20, p: 2.8 },
    { U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 },
  ])('interpolates I(μ) to 2 percent of its envelope, or 4 at the corner of a break, for %o', (screen) => {
    const mus = [...series(150, (i) => 0.05 * 200 ** (i / 149))];
    const curve = curveOf(screen);
    curve.cover(mus[0], mus[149]);
    const levels = new Float64Array(mus.length);
    curve.read({ values: mus, logs: mus.map(Math.log), levels }, 1, 0, mus.length);
    const exact = spectrum(screen, mus).map(({ value }) => value);
    mus.forEach((mu, i) => {
      const envelope = Math.max(...exact.slice(Math.max(0, i - 3), i + 4));
      expect(Math.abs(levels[i] - exact[i]) / envelope, `mu = ${mu}`).toBeLessThan(
        Math.abs(mu / screen.mu0 - 1) < 0.2 ? 0.04 : 0.02,
      );
    });
  });

  it.each([
    ['aliasing of a shallow spectrum', { U: 0.05, p: 2 }, 4, 1, { detrend: 0 }],
    ['the window on a steep spectrum', { U: 0.05, p: 4 }, 10, 1, { segment: 6.4 }],
    ['a high detrending cut-off', { U: 0.02, p: 3 }, 10, 1, { detrend: 0.15 }],
    ['a receiver that integrates', { U: 0.05, p: 2.5 }, 5, 8, {}],
  ])('is the mean of a long simulated record, with %s', (_, screen, rate, averaged, options) => {
    const samples = 60_000;
    const fine = simulate(screen, {
      samples: samples * averaged,
      rate: rate * averaged,
      fresnelTime: 1,
      seed: 3,
    });
    const intensity = series(samples, (i) => mean(fine.intensity.subarray(i * averaged, (i + 1) * averaged)));
    const observation = observe({ intensity, rate }, { segment: 25, ...options });
    const expected = new ExpectedSpectrum(observation, averaged > 1 ? 1 / rate : 0).of(curveOf(screen), 1);
    const { independent } = new SegmentScatter(observation.starts, observation.length);
    const misses = expected.map((level, b) => Math.log(observation.spectrum[b] / level));
    expect(Math.max(...misses.map(Math.abs))).toBeLessThan(4 / Math.sqrt(independent));
    expect(Math.abs(mean(misses))).toBeLessThan(0.025);
  });
});

describe('numerics', () => {
  it("gives the tabulated quantiles of Student's distribution", () => {
    const table = { 1: 12.7062, 2: 4.3027, 5: 2.5706, 10: 2.2281, 40: 2.0211 };
    for (const [degrees, t] of Object.entries(table))
      expect(studentQuantile(0.05, Number(degrees))).toBeCloseTo(t, 4);
  });

  it('inverts a positive definite matrix', () => {
    const matrix = [
      [4, 1, -2],
      [1, 3, 0.5],
      [-2, 0.5, 6],
    ];
    const back = multiply(inverse(matrix), multiply(matrix, [1, -2, 3]));
    expect(back).toEqual([1, -2, 3].map((value) => expect.closeTo(value, 12)));
  });
});
