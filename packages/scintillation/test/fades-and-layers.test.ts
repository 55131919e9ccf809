import { nakagamiDepth } from '@screen/link/internal';
import {
  createLink,
  fadeMargins,
  fadeStatistics,
  linkS4,
  powerLaw,
  simulate,
  simulateStream,
} from '@screen/scintillation';
import { describe, expect, test } from 'vitest';
import {
  correlationOf,
  differences,
  largest,
  meanSquare,
  misfit,
  s4Of,
} from '../../solvers-fft/test/statistics';

const SCAN = { rate: 2, fresnelTime: 1, seed: 1 };
const correlationAt = (values, lag) => correlationOf(values.subarray(lag), values.subarray(0, -lag));

describe('a record behind an aperture', () => {
  // Rows of tooling/reference.
  test.each([
    [{ U: 2, p: 3 }, 1.5, 40000, 0.625461],
    [{ dim: 2, U: 0.1, p: 3.666667 }, 2, 4000, 0.122291],
  ])('has the exact S4 for %j', (screen, aperture, samples, s4) => {
    expect(misfit(s4Of(simulate(screen, { ...SCAN, samples, aperture }).intensity), s4)).toBeLessThan(0.03);
  });

  test('keeps the phase of its centre, and stays positive in the deepest fades', () => {
    const options = { ...SCAN, rate: 20, samples: 5000 };
    const [point, small] = [0, 0.02].map((aperture) => simulate({ U: 5, p: 3 }, { ...options, aperture }));
    expect(small.intensity.every((value) => value > 0)).toBe(true);
    expect(correlationOf(point.intensity, small.intensity)).toBeGreaterThan(0.99);
    expect(correlationOf(point.phase, small.phase)).toBeGreaterThan(0.999);
    expect(largest(small.re.map((re, i) => re ** 2 + small.im[i] ** 2 - small.intensity[i]))).toBeLessThan(
      1e-12,
    );
  });
});

test('the phase of the screen, propagated, is the record', () => {
  const screen = { U: 0.01, p: 3, muInner: 2 };
  const record = simulate(screen, { ...SCAN, rate: 20, samples: 3000, screenPhase: true });
  // In weak scatter ln I = −2 sin(∂²/2) φ, whose first term holds most of a spectrum that ends at μ = 2.
  const curvature = differences(differences(record.screenPhase));
  expect(correlationOf(curvature, record.intensity.subarray(1, -1))).toBeLessThan(-0.95);
  expect(largest(record.phase.map((phase, i) => phase - record.screenPhase[i]))).toBeLessThan(0.2);
});

describe('a record behind layers', () => {
  const [far, near] = [0.01, 0.03].map((U) => powerLaw({ U, p: 2.7 }));
  const options = { ...SCAN, samples: 5000, screenPhase: true };
  const layers = [{ screen: near, distance: 0.4, velocity: [-0.25, 0] }];
  const record = simulate(far, { ...options, layers });

  test('is in weak scatter the sum of their own records, each with its wind', () => {
    const alone = [
      simulate(far, { ...options, samples: 40000 }),
      simulate(near, {
        ...options,
        samples: 40000,
        fresnelTime: 4,
        carriers: [{ phase: 1, fresnelScale: 0.4 ** 0.5 }],
      }),
    ];
    const sum = (column) => alone[0][column].map((value, i) => value + alone[1][column][i] - 1);
    expect(misfit(s4Of(record.intensity), s4Of(sum('intensity')))).toBeLessThan(0.04);
    for (const lag of [1, 3])
      expect(correlationAt(record.intensity, lag)).toBeCloseTo(correlationAt(sum('intensity'), lag), 1);
    const structure = (phase) => meanSquare(differences(phase, 4));
    expect(misfit(structure(record.phase), structure(sum('phase')))).toBeLessThan(0.3);
  });

  test('begins a longer one', () => {
    const [start] = simulateStream(far, { ...options, layers, samples: 50 });
    expect(start.intensity).toEqual(record.intensity.subarray(0, 50));
  });
});

describe('fade margins', () => {
  const options = { frequency: 'L1', ckl: 3e35, index1d: 3, axialRatio: 50, elevation: 40 };

  test('are those of a long record', () => {
    const link = createLink({ ...options, drift: 100 });
    const [{ margins, samplingRate }] = fadeMargins(link, [90], { samplingRate: 20 });
    const [{ depth, duration }] = margins;
    const { intensity } = simulate(link, { samples: 400_000, rate: samplingRate, seed: 1 });
    const { depthPercentiles, fades } = fadeStatistics(intensity, {
      rate: samplingRate,
      thresholds: [depth.value],
    });
    expect(misfit(depth.value, depthPercentiles[1].depth)).toBeLessThan(0.03);
    expect(misfit(duration.value, fades[0].duration.mean)).toBeLessThan(0.05);
    expect(depth.error / depth.value).toBeLessThan(0.03);
  });

  test('are log-normal in weak scatter, and have no duration without a velocity', () => {
    const link = createLink({
      wavelength: '1550nm',
      distance: [2000, 500],
      cn2l: [2e-15, 6e-15],
      aperture: '5cm',
    });
    const [{ depth, duration }] = fadeMargins(link, [90])[0].margins;
    const expected = (10 / Math.LN10) * 1.28155 * linkS4(link.channels[0].twoDimensional).value;
    expect(Math.abs(depth.value - expected)).toBeLessThan(2 * depth.error);
    expect(depth.error / depth.value).toBeLessThan(0.04);
    expect(duration).toBeUndefined();
  });

  test.each([
    [0.99, /50 ≤ availability < 100/],
    [99.999999, /resolves from 50 to 99\.99\d+ %/],
  ])('refuse an availability of %f', (percent, message) => {
    expect(() => fadeMargins(createLink(options), [percent])).toThrow(message);
  });

  test("Nakagami's depth is Rayleigh's at S4 = 1, and normal for a small S4", () => {
    expect(nakagamiDepth(1, 99)).toBeCloseTo(-10 * Math.log10(-Math.log(0.99)), 7);
    expect(nakagamiDepth(0.5, 99)).toBeCloseTo(6.865, 2);
    for (const s4 of [0.0032, 0.0031, 1e-9])
      expect(misfit(nakagamiDepth(s4, 99), (10 / Math.LN10) * 2.326348 * s4)).toBeLessThan(2 * s4 + 1e-6);
  });
});
