import { createLink, decorrelationTime, s4, simulateStream } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';

const LINK = { frequency: 'L1', ckl: 3e35, index1d: 3, axialRatio: 50, effectiveVelocity: 2000 };
const changing = (at) => (seconds) => createLink({ ...LINK, ...at(seconds) });
const column = (stream, name, carrier = 0) =>
  Float64Array.from([...stream].flatMap(({ carriers }) => [...carriers[carrier][name]]));
const meanSquare = (values) => values.reduce((sum, value) => sum + value * value, 0) / values.length;
const steps = (values, lag = 1) => values.subarray(lag).map((value, i) => value - values[i]);
const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

describe('a link that changes', () => {
  it('has the samples of the link itself if it does not', () => {
    const options = { samples: 500, rate: 100, seed: 3, cn0: 40 };
    const [a, b] = [() => createLink(LINK), createLink(LINK)].map((link) => simulateStream(link, options));
    expect(column(a, 're')).toEqual(column(b, 're'));
  });

  it('follows S4 and the decorrelation time as the source rises', () => {
    const linkAt = changing((t) => ({ azimuth: 90, elevation: 15 + t / 8, effectiveVelocity: 2000 + 5 * t }));
    const rate = 200;
    const stream = simulateStream(linkAt, { samples: 600 * rate, rate, seed: 1 });
    const intensity = column(stream, 'intensity');
    expect(stream.screens).toBeGreaterThan(10);
    expect(stream.warnings).toEqual([]);
    for (const middle of [50, 300, 550]) {
      const part = intensity.subarray((middle - 50) * rate, (middle + 50) * rate);
      const [{ oneDimensional }] = linkAt(middle).channels;
      const variance = meanSquare(part.map((value) => value - 1));
      expect(Math.abs(Math.sqrt(variance) / s4(oneDimensional.screen).value - 1)).toBeLessThan(0.08);
      const lag = Math.round(rate * decorrelationTime(oneDimensional).value);
      expect(Math.abs(1 - meanSquare(steps(part, lag)) / (2 * variance) - 0.5)).toBeLessThan(0.1);
    }
  });

  it('has no jump on any carrier where one screen follows another', () => {
    const linkAt = changing((t) => ({ frequency: ['L1', 'L5'], index1d: 3.6, ckl: 1e35 * (1 + t / 10) }));
    const options = { samples: 10 * 1000, rate: 1000, seed: 2 };
    const [stream, steady] = [linkAt, linkAt(10)].map((link) => simulateStream(link, options));
    expect(stream.screens).toBeGreaterThan(3);
    // A jump stands out in a third difference, where a smooth change, however fast, does not.
    const [own, usual] = [stream, steady].map((each) => {
      const chunks = [...each];
      return ['re', 'im'].map((name) => largest(steps(steps(steps(column(chunks, name, 1))))));
    });
    expect(Math.max(...own)).toBeLessThan(2 * Math.max(...usual));
  });

  it('needs one screen only if just the speed changes, and repeats from its seed with its noise', () => {
    const linkAt = changing((t) => ({ ckl: 0, effectiveVelocity: 100 + 20 * t }));
    const open = () => simulateStream(linkAt, { samples: 5000, rate: 100, seed: 5, cn0: 40 });
    const im = column(open(), 'im');
    expect(open().screens).toBe(1);
    expect(column(open(), 'im')).toEqual(im);
    expect(meanSquare(im) / 0.005).toBeCloseTo(1, 1);
  });

  it('warns if the screen changes faster than it can be followed, even between two samples', () => {
    const linkAt = changing((t) => ({ ckl: 1e34 * Math.exp(t / 2) }));
    const stream = simulateStream(linkAt, { samples: 2, rate: 0.2, seed: 1 });
    expect(column(stream, 'intensity').every((value) => value > 0)).toBe(true);
    expect(stream.warnings.join()).toMatch(/geometry changes within 24 Fresnel times/);
  });
});
