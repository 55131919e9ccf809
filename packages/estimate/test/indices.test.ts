import { correlationLength, IndexMeter, s4, simulate } from '@screen/scintillation';
import { describe, expect, it } from 'vitest';

function indicesOf(samples, options?) {
  const meter = new IndexMeter(options);
  return [...meter.add(samples), ...meter.finish()];
}

const record = (screen, minutes, options = {}) => {
  const { rate = 50 } = options;
  return simulate(screen, { samples: 60 * rate * minutes, rate, fresnelTime: 1, seed: 5, ...options });
};
const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value ** 2, 0) / values.length);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const valuesOf = (windows, read) => windows.map((window) => read(window).value);

/** As a receiver writes it: 1e8 cycles, a Doppler shift of some kilohertz that drifts, and slips of so many cycles. */
function received({ time, intensity, phase }, slips = {}) {
  const cycles = (t) =>
    Object.entries(slips).reduce((sum, [at, size]) => sum + (t >= Number(at) ? size : 0), 0) +
    (1e8 + 4000 * 7000 * Math.sin(t / 7000 + 0.8));
  return { time, intensity, phase: phase.map((value, i) => value + 2 * Math.PI * cycles(time[i])) };
}

describe('IndexMeter', () => {
  const screen = { U: 0.3, p: 3 };
  const moderate = record(screen, 30, { cn0: 38 });
  const windows = indicesOf(received(moderate));

  it('gives the S4, decorrelation time and C/N0 of a noisy record', () => {
    expect(windows.map(({ start }) => start)).toEqual(Array.from({ length: 30 }, (_, n) => 60 * n));
    expect(rms(valuesOf(windows, (w) => w.s4)) / s4(screen).value).toBeCloseTo(1, 1);
    const time = mean(valuesOf(windows, (w) => w.decorrelationTime));
    expect(time / correlationLength(screen).value).toBeCloseTo(1, 1);
    expect(Math.abs(mean(windows.map(({ cn0 }) => cn0)) - 38)).toBeLessThan(0.2);
    expect(windows.flatMap(({ cautions }) => cautions)).toEqual([]);
  });

  it.each(['s4', 'sigmaPhi', 'decorrelationTime'])('states the scatter of %s between windows', (key) => {
    const values = valuesOf(windows, (w) => w[key]);
    const scatter = rms(values.map((value) => value - mean(values)));
    expect(Math.abs(Math.log(rms(windows.map((w) => w[key].error)) / scatter))).toBeLessThan(0.4);
  });

  it.each([
    [3, 1, 0.07919],
    [2.5, 0.3, 0.22424],
  ])('has the σφ, T and p of weak scatter at p = %d', (p, fresnelTime, sigma) => {
    const weak = indicesOf(received(record({ U: 0.02, p }, 30, { fresnelTime })));
    expect(rms(valuesOf(weak, (w) => w.sigmaPhi)) / sigma).toBeCloseTo(1, 1);
    // Above the Fresnel frequency half of the screen's spectrum stays in the phase.
    const T = (fresnelTime * 0.02 * (2 * Math.PI * fresnelTime) ** -p) / 2;
    expect(Math.abs(mean(valuesOf(weak, (w) => w.phaseSpectrum.T)) / T - 1)).toBeLessThan(0.2);
    expect(Math.abs(mean(valuesOf(weak, (w) => w.phaseSpectrum.p)) - p)).toBeLessThan(0.12);
  });

  it.each([0.05, 0.1, 0.2])('passes a tone of %d Hz as the Butterworth filter does', (frequency) => {
    const time = Float64Array.from({ length: 9000 }, (_, i) => i / 50);
    const phase = time.map((t) => Math.sin(2 * Math.PI * frequency * t));
    const { sigmaPhi } = indicesOf(received({ time, phase }))[2];
    expect(sigmaPhi.value * Math.sqrt(2 + 2 * (0.1 / frequency) ** 12)).toBeCloseTo(1, 2);
  });

  it.each([50, 1])('takes out slips of whole and half cycles, and a step of the clock, at %d Hz', (rate) => {
    const signal = record({ U: 0.05, p: 3 }, 3, { rate, fresnelTime: 2 });
    const slips = { 3: 1, 70: -0.5, 100: 1575420, 150: 0.5, 179: -7 };
    const [clean, slipped] = [{}, slips].map((cycles) => indicesOf(received(signal, cycles)));
    expect([clean, slipped].map((all) => all.map((w) => w.slips))).toEqual([
      [0, 0, 0],
      [1, 2, 2],
    ]);
    expect(valuesOf(slipped, (w) => w.sigmaPhi)).toEqual(
      clean.map((w) => expect.closeTo(w.sigmaPhi.value, 6)),
    );
  });

  it('finds half a cycle that slipped in a short gap of a noisy record', () => {
    const { time, intensity, phase } = received(record({ U: 1e-4, p: 3 }, 1, { cn0: 37 }), { 30.1: 0.5 });
    const [{ slips, sigmaPhi }] = indicesOf({ time, intensity, phase: phase.fill(Number.NaN, 1500, 1510) });
    // Thermal noise alone gives σφ² = rate/(2 C/N0).
    expect([slips, sigmaPhi.value]).toEqual([1, expect.closeTo(Math.sqrt(25 / 10 ** 3.7), 2)]);
  });

  it('sees nothing in a steady signal, from its start and through gaps', () => {
    const isKept = (t) => !(t > 70 && t < 81) && Math.round(50 * t) % 97 !== 5;
    const time = Float64Array.from({ length: 9000 }, (_, i) => i / 50).filter(isKept);
    const steady = { time, intensity: time.map((t) => 10 ** (t / 300)), phase: time.map(() => 0) };
    const quiet = indicesOf(received(steady, { 75: 1234.3 }));
    expect(Math.max(...valuesOf(quiet, (w) => w.sigmaPhi))).toBeLessThan(2e-3);
    expect(Math.max(...valuesOf(quiet, (w) => w.s4))).toBeLessThan(2e-3);
    expect(quiet[1].samples.intensity).toBe(time.filter((t) => t >= 60 && t < 120).length);
  });

  // Two rows of a real receiver's ISMR columns: Tromsø, 2023-01-13, from Kartverket's BiScEF example events.
  it.each([
    [39.1915, 0.109929],
    [35.0759163, 0.176999763],
  ])('takes the noise at %d dB-Hz as a receiver does', (cn0, correction) => {
    const [{ s4Total, s4: corrected }] = indicesOf(record(screen, 1), { cn0 });
    expect(Math.sqrt(s4Total.value ** 2 - corrected.value ** 2)).toBeCloseTo(correction, 5);
  });

  it('divides by the mean, or by the low-pass of a receiver, if asked', () => {
    const time = Float64Array.from({ length: 9000 }, (_, i) => i / 50);
    const intensity = time.map((t) => 1 + t / 100 + 0.01 * Math.sin(2 * Math.PI * t));
    const last = (detrend) => indicesOf({ time, intensity }, { detrend })[2].s4Total.value;
    expect(last(0)).toBeCloseTo(Math.hypot(0.6 / Math.sqrt(12), 0.01 / Math.SQRT2) / 2.5, 3);
    expect(last('butterworth')).toBeCloseTo(0.01 / Math.SQRT2 / 2.5, 2.9);
  });

  it('says what 1 Hz misses', () => {
    const [window] = indicesOf(record(screen, 1, { rate: 1, fresnelTime: 0.3 }));
    expect(window.cautions).toEqual(expect.arrayContaining(['low-rate', 'noise-unknown', 'undersampled']));
    expect([window.decorrelationTime, window.phaseSpectrum]).toEqual([undefined, undefined]);
  });

  it('answers alike in any chunks, and leaves out a repeated sample', () => {
    const meter = new IndexMeter();
    const whole = received(moderate);
    const part = (from, to) =>
      Object.fromEntries(Object.entries(whole).map(([key, all]) => [key, all.subarray(from, to)]));
    const parts = [part(0, 1234), part(1233, 3000), part(3000, 9001)];
    expect(parts.flatMap((samples) => meter.add(samples))).toEqual(windows.slice(0, 3));
    expect([meter.finish(), meter.skipped]).toEqual([[], { samples: 1, windows: 1 }]);
  });

  it.each([
    [{ time: [0, 1], intensity: [1, -3] }, {}, /intensity\[1\] = -3/],
    [{ time: [0, 1], phase: [1] }, {}, /phase must have 2 values/],
    [{ time: [0, Number.NaN] }, {}, /time = NaN/],
    [{ time: [] }, { window: 0 }, /window = 0/],
  ])('refuses %o %o', (samples, options, message) => {
    expect(() => indicesOf(samples, options)).toThrow(message);
  });
});
