import { integrate } from '@screen/quadrature';
import {
  angularSpectrum,
  coherence,
  coherenceBandwidth,
  coherenceLength,
  createLink,
  delayProfile,
  dopplerSpectrum,
  frequencyCoherence,
  IndexMeter,
  linkCoherence,
  linkPhase,
  phaseSpectrum,
  powerLaw,
  pulseBroadening,
  sigmaPhi,
  simulate,
  specularFraction,
  vonKarman,
} from '@screen/scintillation';
import { describe, expect, test } from 'vitest';

function expectWithinError({ value, error, converged }, expected, slack = 1e-12) {
  expect(converged).toBe(true);
  expect(Math.abs(value - expected)).toBeLessThanOrEqual(error + slack * expected);
}

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

describe('the field', () => {
  test("has the bandwidth 0.957354 s0² behind Kolmogorov's screen", () => {
    const screen = { dim: 2, U: 30, p: 11 / 3 };
    expectWithinError(coherenceBandwidth(screen), 0.957354 * coherenceLength(screen).value ** 2, 1e-6);
  });

  test('has the closed forms of D = 2aξ, on a line and on an elongated plane', () => {
    const line = { U: 2, p: 2 };
    expectWithinError(coherence(line, 0.7), Math.exp(-0.7));
    expectWithinError(coherenceLength(line), 0.5);
    const plane = { dim: 2, U: 2 * Math.PI, p: 3, axialRatio: 20 };
    const B = (mu) => (20 * 2 * Math.PI) / (1 + mu * mu) ** 1.5;
    for (const mu of [1e-3, 0.3, 4, 300]) {
      expectWithinError(dopplerSpectrum(line, mu), 2 / (1 + mu * mu));
      expectWithinError(delayProfile(line, (mu * mu) / 2), 2 / (1 + mu * mu) / (Math.PI * mu));
      expectWithinError(angularSpectrum(plane, mu, { direction: Math.PI / 2 }), B(20 * mu));
      expectWithinError(dopplerSpectrum(plane, mu, { direction: Math.PI / 2 }), 40 / (1 + (20 * mu) ** 2));
      const around = integrate(
        (t) => B(mu * Math.hypot(Math.cos(t), 20 * Math.sin(t))),
        [0, 0.1, Math.PI / 2],
      );
      expectWithinError(delayProfile(plane, (mu * mu) / 2), around.re / Math.PI ** 2);
    }
  });

  test('has the Gaussian forms when D is a square', () => {
    const screen = vonKarman({ dim: 2, U: 1e12, p: 10, muOuter: 1, form: { xx: 3, xy: 2, yy: 6 } });
    // The eigenvalues of that form are 2 and 7.
    const s0 = coherenceLength(vonKarman({ dim: 2, U: 1e12, p: 10, muOuter: 1 })).value;
    const nu = 3 * s0 ** 2;
    expectWithinError(frequencyCoherence(screen, nu), 1 / Math.hypot(1, 3 / 2) / Math.hypot(1, 3 / 7), 1e-7);
    expectWithinError(pulseBroadening(screen), (1 / 2 + 1 / 7) / (2 * s0 ** 2));
  });

  test('behind a weak screen is a specular part and P, with no length and no bandwidth', () => {
    const screen = powerLaw({ U: 1e-8, p: 3, muOuter: 0.1 });
    expectWithinError(specularFraction(screen), Math.exp((-1e-8 * 150) / Math.PI));
    for (const mu of [0.002, 0.09, 0.12, 5])
      expectWithinError(dopplerSpectrum(screen, mu), phaseSpectrum(screen, mu), 2e-6);
    expect(() => coherenceLength(screen)).toThrow('D never reaches 1');
    expect(() => coherenceBandwidth(screen)).toThrow('there is no coherence bandwidth');
  });

  test('of a weak elongated screen has the delay profile of its P, across the kink of an outer scale', () => {
    const screen = powerLaw({ dim: 2, U: 1e-8, p: 4, muOuter: 0.1, axialRatio: 3 });
    const P = (t) => phaseSpectrum(screen, [0.06 * Math.cos(t), 0.06 * Math.sin(t)]);
    const expected = integrate(P, [0, Math.PI / 2]).re / Math.PI ** 2;
    expectWithinError(delayProfile(screen, 0.06 ** 2 / 2, { tolerance: 1e-2 }), expected);
  });

  test('asks for an outer scale when the spectrum is steep', () => {
    expect(() => coherence({ U: 1, p: 3 }, 1)).toThrow('without an outer scale');
  });

  test('adds D over layers, each at its own speed, and refuses their bandwidth', () => {
    const layers = [{ screen: powerLaw({ U: 3, p: 2 }), distance: 2, velocity: [-2, 0] }];
    expectWithinError(coherenceLength({ U: 2, p: 2 }, { layers }), 1 / 8);
    expect(() => coherenceBandwidth({ U: 2, p: 2 }, { layers })).toThrow('no solver gives');
  });

  test('agrees with simulated fields, in time and across a band', () => {
    const screen = powerLaw({ U: 3, p1: 2.2, p2: 3.4, mu0: 2, muOuter: 1 });
    const nu = coherenceBandwidth(screen).value;
    const carriers = [1, Math.sqrt(1 + nu)].map((fresnelScale) => ({ phase: 1, fresnelScale }));
    const [a, b] = simulate(screen, {
      samples: 200_000,
      rate: 10,
      fresnelTime: 1,
      seed: 1,
      carriers,
    }).carriers;
    const product = (other, lag) => {
      let [re, im] = [0, 0];
      for (let i = lag; i < a.re.length; i++) {
        re += a.re[i] * other.re[i - lag] + a.im[i] * other.im[i - lag];
        im += a.im[i] * other.re[i - lag] - a.re[i] * other.im[i - lag];
      }
      return Math.hypot(re, im) / a.re.length;
    };
    for (const lag of [5, 10, 200])
      expect(Math.abs(product(a, lag) - coherence(screen, lag / 10).value)).toBeLessThan(0.015);
    expect(Math.abs(product(b, 0) ** 2 - 0.5)).toBeLessThan(0.015);
  });
});

describe('σφ', () => {
  test.each([
    [3, 1, 0.07919],
    [2.5, 0.3, 0.22424],
  ])('has the weak value for U = 0.02, p = %s and a Fresnel time of %s s', (p, fresnelTime, expected) => {
    const { value, error } = sigmaPhi({ U: 0.02, p }, 0.2 * Math.PI * fresnelTime);
    expect(Math.abs(value - expected)).toBeLessThan(5e-6);
    expect(error).toBeLessThan(0.005 * value);
  });

  test('of long irregularities is that of their line, for a slanted scan too', () => {
    const line = sigmaPhi({ U: 1e-4 / 4, p: 3 }, 0.6 / Math.cos(1));
    expectWithinError(
      sigmaPhi({ dim: 2, U: 1e-4, p: 4, axialRatio: 1e4 }, 0.6, { direction: 1 }),
      line.value,
      1e-5,
    );
  });

  test('of a round plane is that of one that is all but round', () => {
    const screen = { dim: 2, U: 1e-6, p1: 3, p2: 4.5, mu0: 1.3 };
    const options = { direction: 1, tolerance: 1e-5 };
    expectWithinError(
      sigmaPhi({ ...screen, axialRatio: 1 + 1e-9 }, 0.9, options),
      sigmaPhi(screen, 0.9, options).value,
    );
  });

  test('adds over layers, each with its own Fresnel scale and speed', () => {
    const layers = [{ screen: powerLaw({ U: 1e-4, p: 3 }), distance: 4, velocity: [0.5, 0] }];
    const alone = [sigmaPhi({ U: 2e-4, p: 3 }, 0.3).value, sigmaPhi({ U: 4e-4, p: 3 }, 1.2).value];
    expectWithinError(sigmaPhi({ U: 2e-4, p: 3 }, 0.3, { layers }), Math.hypot(...alone));
  });

  test.each([
    ['weak', 1e34, 0.01],
    ['strong', 6e35, 0.6],
  ])('of a %s link is what the indices of its record show, to its error', (regime, ckl, mostError) => {
    const link = createLink({ frequency: 'L1', ckl, index1d: 2.8, axialRatio: 50, drift: 100 });
    const [expected] = linkPhase(link);
    const record = simulate(link, { samples: 20 * 7200, rate: 20, seed: 2 });
    const windows = new IndexMeter({ window: 600 }).add(record);
    const measured = Math.sqrt(mean(windows.map(({ sigmaPhi }) => sigmaPhi.value ** 2)));
    const { value, error } = expected.sigmaPhi;
    // Two hours measure σφ to 2 %.
    expect(Math.abs(measured - value)).toBeLessThan(error + 0.05 * value);
    expect(error).toBeLessThan(mostError * value);
    if (regime === 'strong') return;
    expect(mean(windows.map(({ phaseSpectrum }) => phaseSpectrum.p.value))).toBeCloseTo(expected.p, 1);
    expect(mean(windows.map(({ phaseSpectrum }) => phaseSpectrum.T.value)) / expected.T).toBeCloseTo(1, 1);
  });
});

test("a link's coherence length at the zenith is Fried's r0 over 6.88^(3/5)", () => {
  const link = createLink({ wavelength: '500nm', r0: '10cm', reference: '500nm', height: '5km', drift: 10 });
  const [{ coherenceLength, coherenceTime }] = linkCoherence(link);
  expectWithinError(coherenceLength, 0.1 / 6.883877 ** 0.6, 1e-7);
  expectWithinError(coherenceTime, coherenceLength.value / 10);
});

// Cordes and Lazio (2002) weight SM by 6s(1 − s) for the delay, which is 1.5 halfway. Their constants, of three
// digits, are those of a Gaussian that meets the coherence at 1/e. It is 2^0.1 times as wide as one that meets it at s0.
test('a scattering measure gives the pulse broadening and the angle of Cordes and Lazio', () => {
  const [scatteringMeasure, gigahertz] = [1e-3, 0.43];
  const pulsar = { frequency: 1e9 * gigahertz, scatteringMeasure, distance: '1kpc' };
  const [halfway] = linkCoherence(createLink({ ...pulsar, sourceDistance: '2kpc' }));
  const delay = 1.1e-3 * (1.5 * scatteringMeasure) ** 1.2 * gigahertz ** -4.4 * 2;
  expect(halfway.pulseBroadening.value / 2 ** 0.2 / delay).toBeCloseTo(1, 2);
  expect(2 * Math.PI * halfway.coherenceBandwidth.value * halfway.pulseBroadening.value).toBeCloseTo(
    0.957,
    3,
  );
  const far = createLink(pulsar);
  const width =
    (Math.sqrt(2 * Math.LN2) * far.channels[0].wavelength) /
    (Math.PI * linkCoherence(far)[0].coherenceLength.value);
  const milliarcseconds = (width * 180 * 3.6e6) / Math.PI;
  expect(milliarcseconds / 2 ** 0.1 / (128 * scatteringMeasure ** 0.6 * gigahertz ** -2.2)).toBeCloseTo(1, 2);
});
