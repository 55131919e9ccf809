import {
  createLink,
  decorrelationTime,
  fadeStatistics,
  frequencyScaling,
  s4,
  simulate,
  simulateStream,
} from '@screen/scintillation';
import { describe, expect, it } from 'vitest';
import { LONG } from '../../link/src/line-error';

const GPS = { frequency: 'L1', ckl: 1.63e35, index1d: 3.26, elevation: 45, drift: 100 };
const record = { samples: 200, rate: 10, seed: 1 };
const open = (options, more = {}) =>
  simulateStream(createLink({ ...GPS, ...options }), { ...record, ...more });

describe('the line of a link', () => {
  it.each([
    { index1d: [2.2, 3.8], breakScale: 400 },
    { outerScale: 800 },
    { index1d: 2.5, innerScale: 100 },
    { index1d: [-0.5, 3], breakScale: 2000 },
  ])('has the S4 of very long irregularities with %j', (spectrum) => {
    const [{ oneDimensional, twoDimensional }] = createLink({
      ...GPS,
      ...spectrum,
      axialRatio: 1e4,
    }).channels;
    const [line, plane] = [s4(oneDimensional.screen), s4(twoDimensional.screen)];
    expect(line.converged && decorrelationTime(oneDimensional).converged).toBe(true);
    expect(Math.abs(line.value - plane.value)).toBeLessThan(line.error + plane.error);
  });

  it.each([
    { index1d: LONG.index, ckl: 1e34 },
    { index1d: 3.9, ckl: 1e37 },
  ])('is as close to the plane as is assumed of long irregularities, with %j', (spectrum) => {
    const drift = [100, 100 * LONG.ratio * LONG.slant];
    const [channel] = createLink({ frequency: 'L1', ...spectrum, axialRatio: LONG.ratio, drift }).channels;
    const [line, plane] = [channel.oneDimensional, channel.twoDimensional].map((scanned) => [
      s4(scanned.screen, { tolerance: 1e-3 }).value,
      decorrelationTime(scanned, { tolerance: 1e-3 }).value,
    ]);
    for (const i of [0, 1]) expect(Math.abs(line[i] / plane[i] - 1)).toBeLessThan(LONG.error);
  });
});

describe('a simulated link', () => {
  it('has the S4 and the fades of round irregularities', () => {
    const signal = simulate(createLink(GPS), { samples: 60_000, rate: 2, seed: 1 });
    const statistics = fadeStatistics(signal.intensity, signal);
    expect(signal.warnings).toEqual([]);
    expect(Math.abs(statistics.s4 / 0.589 - 1)).toBeLessThan(0.02);
    expect(Math.abs(statistics.depthPercentiles[2].depth - 7.2)).toBeLessThan(0.3);
  });

  it.each([
    ['a ray along the field', { axialRatio: 50, dip: -45, azimuth: 0, elevation: 42 }],
    ['a scan along the field', { axialRatio: 50, elevation: 90, drift: [0, 100] }],
  ])('takes the plane for %s', (_, options) => {
    expect(open(options).screen.dim).toBe(2);
  });

  it('keeps the samples of the piecewise line where that is within 2 %', () => {
    const link = createLink({ ...GPS, axialRatio: 50, outerScale: '10km' });
    const { screen, fresnelTime } = link.channels[0].oneDimensional;
    const expected = simulate({ ...screen, projected: false }, { ...record, fresnelTime });
    expect(simulate(link, record).intensity).toEqual(expected.intensity);
  });

  it('keeps them for round irregularities too, if the line is asked for', () => {
    const link = createLink({ ...GPS, outerScale: '10km' });
    const { screen, fresnelTime } = link.channels[0].oneDimensional;
    const expected = simulate({ ...screen, projected: false }, { ...record, fresnelTime });
    expect(simulate(link, { ...record, dim: 1 }).intensity).toEqual(expected.intensity);
  });

  it('takes the projected line where the piecewise one is not', () => {
    const options = {
      frequency: '244MHz',
      ckl: 1e31,
      index1d: [2.2, 3.8],
      breakScale: 400,
      axialRatio: 1000,
    };
    const { screen, warnings } = open({ ...options, elevation: 90 });
    expect([screen.dim, warnings]).toEqual([1, []]);
    expect(s4(screen).value).toBeCloseTo(0.03943, 5);
  });

  it('says how far off the line is, if it is asked for or the plane is too much work', () => {
    for (const more of [{ dim: 1 }, { samples: 1e8 }]) {
      const { screen, warnings } = open({}, more);
      expect([screen.dim, warnings]).toEqual([1, [expect.stringMatching(/S4 is 32\.6 % too low/)]]);
    }
  });
});

describe('close carriers in strong scatter', () => {
  const carriers = ['1400MHz', '1400.2MHz', '1402MHz'].map((to) => frequencyScaling('1400MHz', to));
  const correlation = (a, b) => {
    const mean = (f) => a.reduce((sum, _, i) => sum + f(i), 0) / a.length;
    const [x, y] = [mean((i) => a[i]), mean((i) => b[i])];
    return (
      mean((i) => (a[i] - x) * (b[i] - y)) /
      Math.sqrt(mean((i) => (a[i] - x) ** 2) * mean((i) => (b[i] - y) ** 2))
    );
  };

  it.each([10, 200])('decorrelate as they should at %i Hz', (rate) => {
    const options = { samples: 1500 * rate, rate, fresnelTime: 1, seed: 1, carriers };
    const [first, near, far] = simulate({ U: 77.526, p: 8 / 3, muOuter: 0.02 }, options).carriers;
    expect(Math.abs(correlation(first.intensity, near.intensity) - 0.985)).toBeLessThan(0.002);
    expect(Math.abs(correlation(first.intensity, far.intensity) - 0.87)).toBeLessThan(0.01);
  });

  it('earn a warning on a plane, whose grid is coarser', () => {
    const { warnings } = simulateStream(
      { dim: 2, U: 50, p: 11 / 3 },
      { ...record, fresnelTime: 1, carriers },
    );
    expect(warnings).toEqual([expect.stringMatching(/close carriers may be .* too high/)]);
  });
});
