import { readFileSync } from 'node:fs';
import {
  correlation,
  covariance,
  powerLaw,
  s4,
  scaleFrequency,
  spectrum,
  vonKarman,
} from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { cli, json, refusal } from './cli';

const table = readFileSync(new URL('../../../tooling/reference/two-carriers.csv', import.meta.url), 'utf8');
const ROWS = table
  .trim()
  .split('\n')
  .slice(1)
  .map((line) => line.split(','));
const L5 = { frequencyRatio: 1176.45 / 1575.42 };

function expectAgreement(answer, other, errors = 1) {
  expect(Math.abs(answer.value - other.value)).toBeLessThanOrEqual(errors * (answer.error + other.error));
}

describe('two carriers on a line', () => {
  it.each(ROWS)('meet the reference for %s', async (args, field, expected, uncertainty) => {
    const [row] = await json(args);
    expect(row.error / expected).toBeLessThan(1e-4);
    expect(Math.abs(row[field] - expected)).toBeLessThanOrEqual(row.error + Number(uncertainty));
  });

  it('have one covariance and one correlation, whichever of them sets the units', () => {
    const screen = { U: 1.5, p1: 2.4, p2: 3.7, mu0: 0.6 };
    const unit = 1 / Math.sqrt(L5.frequencyRatio);
    const swapped = scaleFrequency(screen, 'L1', 'L5');
    const back = { frequencyRatio: 1 / L5.frequencyRatio, aperture: 0.8 / unit };
    const forth = covariance(screen, [0, 1.3, 9], { ...L5, aperture: 0.8 });
    for (const [i, answer] of covariance(swapped, [0, 1.3 / unit, 9 / unit], back).entries()) {
      expect(answer.converged && forth[i].converged).toBe(true);
      expectAgreement(answer, forth[i]);
    }
    const product = s4(screen, { aperture: 0.8 }).value * s4(swapped, { aperture: 0.8 / unit }).value;
    expect(correlation(screen, 0, { ...L5, aperture: 0.8 }).value).toBeCloseTo(forth[0].value / product, 3);
  });

  it('become one carrier as the ratio nears 1, at any lag and behind an aperture and a source', () => {
    const [screen, lags, sizes] = [{ U: 3, p: 2.8 }, [0, 0.4, 3], { aperture: 0.5, sourceSize: 0.2 }];
    const one = covariance(screen, lags, sizes);
    for (const [i, { value }] of covariance(screen, lags, { ...sizes, frequencyRatio: 1 + 1e-6 }).entries())
      expect(value).toBeCloseTo(one[i].value, 3);
  });

  it('need no outer scale in air, where a distant one changes nothing', () => {
    const air = { frequencyRatio: 0.6, medium: 'neutral' };
    const bounded = covariance({ U: 2, p: 3.3, muOuter: 1e-6 }, 0, air);
    expect(covariance({ U: 2, p: 3.3 }, 0, air).value).toBeCloseTo(bounded.value, 4);
  });

  it('have a cross-spectrum that converges out to where it underflows', async () => {
    expect((await json('spectrum --U 0.05 --p 2.6 --frequency-ratio 0.75')).at(-1).spectrum).toBe(0);
  });

  it('have an error that holds beside a sharp break, where its ringing resonates', () => {
    const screen = { U: 0.5, p: 2.5, muInner: 3 };
    expectAgreement(spectrum(screen, 2.997, { frequencyRatio: 1 + 1e-10 }), spectrum(screen, 2.997));
  });

  it('reach a sweep, beside the S4 of the first', async () => {
    const rows = await json(
      'sweep --U 0.1 --p 2.5 --frequency-ratio 0.746753,1 --with covariance --param lag=0',
    );
    expect(rows[0].covariance).toBeCloseTo(0.063346354, 5);
    expect(rows[0].s4 ** 2).toBeCloseTo(rows[1].covariance, 5);
  });

  it('come out the same in plain TypeScript', () => {
    const screen = powerLaw({ U: 5, p: 2.6 });
    const [plain, simd] = ['quadrature', 'wasm'].map((solver) => covariance(screen, 0.5, { ...L5, solver }));
    expect(plain.value).toBeCloseTo(simd.value, 9);
  });
});

describe('the weak limit of two carriers', () => {
  it('is 4 a P sin(μ²/2) sin(bμ²/2), also where that is negative', () => {
    const [mu, b] = [2.4, 1 / L5.frequencyRatio];
    const { value } = spectrum({ dim: 2, U: 1e-6, p: 3.5 }, mu, { ...L5, solver: 'weak' });
    expect(value / (4e-6 * b * mu ** -3.5 * Math.sin(mu ** 2 / 2) * Math.sin((b * mu ** 2) / 2))).toBeCloseTo(
      1,
      10,
    );
    expect(value).toBeLessThan(0);
  });

  it('answers for a weak plane, with the correlation that a single law has in closed form', () => {
    const [b, half] = [1 / L5.frequencyRatio, 0.75];
    const answer = correlation({ dim: 2, U: 1e-5, p: 3.5, axialRatio: 3 }, 0, L5);
    expect(answer).toMatchObject({ solver: 'weak', converged: true });
    expect(answer.value).toBeCloseTo((((b + 1) / 2) ** half - ((b - 1) / 2) ** half) / b ** (half / 2), 6);
  });

  it('owns up to the refraction that parts the two patterns, though S4 is small', () => {
    const screen = vonKarman({ U: 1e-3, p: 4, muOuter: 3e-4 });
    const [weak, exact] = [covariance(screen, 0, { ...L5, solver: 'weak' }), covariance(screen, 0, L5)];
    expect(weak.value / exact.value).toBeGreaterThan(1.1);
    expectAgreement(weak, exact);
    expect(weak.error).toBeLessThan(10 * (weak.value - exact.value));
  });
});

describe('two carriers are refused', () => {
  it.each([
    ['correlation --U 1 --p 3 --frequency-ratio 0.75', /need an outer scale .* give --mu-outer/],
    ['spectrum --dim 2 --U 1 --p 4.2 --mu 1 --frequency-ratio 0.75', /is 4 or more.* give --mu-outer/],
    ['s4 --U 1 --p 3 --frequency-ratio 0.75', /S4 belongs to one carrier/],
    ['correlation --U 1 --p 2.5 --frequency-ratio 0', /--frequency-ratio = 0 is not allowed/],
  ])('for %s', async (args, message) => {
    expect(await refusal(args)).toMatch(message);
  });
});

describe('a link with several carriers', () => {
  const GPS = 'link --frequency L1,L5 --ckl 1e35 --index1d 3.2 --axial-ratio 50';

  it("gives each one's correlation with the first, from the line, with an error for that step", async () => {
    const [[first, second], [, line]] = [
      await json(`${GPS} --outer-scale 10km --tol 1e-3`),
      await json(`${GPS} --outer-scale 10km --tol 1e-3 --dim 1`),
    ];
    const muOuter = (2 * Math.PI * first.fresnel_scale) / 1e4;
    const exact = correlation({ U: first.U_1d, p: 3.2, muOuter, projected: true }, 0, L5);
    expect(first).toMatchObject({ carrier_correlation: 1, carrier_correlation_error: 0 });
    expect(second.carrier_correlation).toBeCloseTo(exact.value, 3);
    expect(second.carrier_correlation_error).toBeGreaterThan(line.carrier_correlation_error);
    expect(second.carrier_correlation_error).toBeLessThan(0.01);
  });

  it('leaves it empty where an outer scale is missing, says so once, and still succeeds', async () => {
    const { status, stdout, stderr } = await cli(`${GPS} --dim 1 --format json`);
    expect(status).toBe(0);
    expect(JSON.parse(stdout)[1].carrier_correlation ?? null).toBeNull();
    expect(stderr).toMatch(/^warning: the correlation between carriers .* --outer-scale\n$/);
  });
});

it('simulation counts the fluctuations finer than its grid, in which close carriers differ first', async () => {
  const args = 'correlation --U 1 --p 2.9 --mu-outer 0.03 --frequency-ratio 1.001';
  const [[exact], [simulated]] = [await json(args), await json(`${args} --solver fft --tol 0.01`)];
  expect(Math.abs(simulated.correlation - exact.correlation)).toBeLessThan(3 * simulated.error);
  expect(simulated.error).toBeLessThan(1e-3);
});
