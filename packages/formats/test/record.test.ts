import { existsSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readRecord } from '../src';

const POWER = Array.from({ length: 100 }, (_, k) => 40_000 * (1.5 + Math.sin(k)));
const dB = (power) => 10 * Math.log10(power);
const file = (header, row) => [header, ...POWER.map((power, k) => row(k, power))].join('\n');
const shape = ({ segments }) => segments.map(({ start, intensity }) => [start, intensity.length]);
const iso = (k) => new Date(Date.UTC(2024, 11, 31, 23, 59, 59) + 20 * k).toISOString();

describe('a record gives the same power at 50 Hz from', () => {
  it.each([
    ['intensity', file('time,intensity,phase,re,im', (k, p) => `${k / 50},${p},0,1,1`), {}],
    ['amplitude', file('t,Amplitude', (k, p) => `${k / 50},${Math.sqrt(p)}`), {}],
    ['dB', file('Time (s);PowerdB', (k, p) => `${k / 50};${dB(p)}`.replaceAll('.', ',')), {}],
    ['C/N0', file('time_ms\tC/N0', (k, p) => `${20 * k}\t${dB(p)}`), {}],
    ['I and Q', file('t,cn0,I,Q', (k, p) => `${k / 50},45,${0.6 * p ** 0.5},${-0.8 * p ** 0.5}`), {}],
    ['a row of units', file('time,signal\nms,dBm', (k, p) => `${20 * k},${dB(p)}`), {}],
    [
      'a time of week that rolls over',
      file('GPS_TOW,power', (k, p) => `${(604_799 + k / 50) % 604_800},${p}`),
      {},
    ],
    ['weeks', file('WN,TOW,power', (k, p) => `${k < 50 ? 9 : 10},${(604_799 + k / 50) % 604_800},${p}`), {}],
    ['seconds of day at midnight', file('time,power', (k, p) => `${(86_399 + k / 50) % 86_400},${p}`), {}],
    ['Unix time', file('timestamp,power', (k, p) => `${1.7e9 + k / 50},${p}`), {}],
    ['ISO dates', file('when,power', (k, p) => `${iso(k)},${p}`), {}],
    ['dates between spaces', file('time power', (k, p) => `${iso(k).replace('T', ' ')} ${p}`), {}],
    ['a date and a time', file('date time power', (k, p) => `${iso(k).replace('T', ' ')} ${p}`), {}],
    ['times of day at midnight', file('UTC,power', (k, p) => `${iso(k).slice(11, -1)},${p}`), {}],
    ['power in two units', file('t,power,power_db', (k, p) => `${k / 50},${p},${dB(p)}`), {}],
    ['a rate alone', file('power', (_, p) => p), { rate: 50 }],
    [
      'one bare column',
      file('', (_, p) => String(dB(p)).replace('.', ',')),
      { rate: 50, unit: 'db', decimal: 'comma' },
    ],
    ['two bare columns', file('', (k, p) => `${k / 50} ${p}`), { unit: 'power' }],
    [
      'times in whole seconds',
      file('time,power', (k, p) => `${Math.floor((k + 20) / 50)},${p}`),
      { rate: 50 },
    ],
    [
      'columns by number',
      file('', (k, p) => `7,${p ** 0.5},0,${k / 50}`),
      { column: '2,3', timeColumn: '4' },
    ],
    ['a misleading header', file('t_s,db', (k, p) => `${20 * k},${p}`), { unit: 'power', timeUnit: 'ms' }],
    [
      'one of two satellites',
      file('t,prn,power', (k, p) => `${k / 50},05,${p}\n${k / 50},7,1`),
      { where: 'PRN=5' },
    ],
  ])('%s', async (_, text, options) => {
    const { rate, segments, warnings } = await readRecord(text, options);
    expect(rate).toBeCloseTo(50, 4);
    expect(warnings).toEqual([]);
    expect(segments.map(({ intensity }) => [...intensity])).toEqual([POWER.map((p) => expect.closeTo(p, 6))]);
  });
});

describe('readRecord', () => {
  it('reports its choice', async () => {
    const { notes, epoch, segments } = await readRecord(file('utc,cn0_dbhz', (k, p) => `${iso(k)},${dB(p)}`));
    expect(notes).toEqual([
      'signal: "cn0_dbhz" as C/N0 in dB-Hz; time: "utc" as dates or times of day; 50 Hz',
    ]);
    expect([epoch, segments[0].start]).toEqual(['2024-12-31T00:00:00.000Z', 86_399]);
  });

  it('follows a change of time zone', async () => {
    const record = await readRecord('time,power\n2024-10-27T02:59:59+02:00,1\n2024-10-26T21:30:00-03:30,2\n');
    expect([record.rate, shape(record)]).toEqual([1, [[3599, 2]]]);
  });

  it.each([
    ['--unit', file('time,signal', (k, p) => `${k},${p}`)],
    ['--unit', file('time,power', (k, p) => `${k},${dB(p)}`)],
    ['--unit', file('time,intensity', (k, p) => `${k},${dB(p / 60_000)}`)],
    ['--column', file('time,cn0_l1,cn0_l2', (k) => `${k},45,44`)],
    ['--rate', file('power', (_, p) => p)],
    ['--rate', file('time,power', (k, p) => `${Math.floor(k / 50)},${p}`)],
    ['--time-unit', file('time,power', (k, p) => `${20 * k},${p}`)],
    ['--time-unit', file('time,power', (k, p) => `${45_576 + k / 86_400},${p}`)],
    ['--date-order', file('time,power', (k, p) => `01/02/2024 00:00:${10 + k / 50},${p}`)],
    ['--where "prn=G01"', file('time,prn,power', (k, p) => `${k},G0${1 + (k % 2)},${p}`)],
  ])('names %s where the file is ambiguous', async (flag, text) => {
    await expect(readRecord(text)).rejects.toThrow(flag);
  });

  it('ends a segment at each fault, and counts it', async () => {
    const faults = { 10: '10,NaN,1', 20: '', 30: '30,oops,1', 40: '40,45,0', 50: '50,0,1', 60: '60,-999,1' };
    const mended = { 70: '70,45,1\n70,46,1', 80: '81,45,1', 81: '80,45,1' };
    const record = await readRecord(file('t,cn0,lock', (k) => faults[k] ?? mended[k] ?? `${k},45,1`));
    expect(shape(record)).toEqual([[0, 10], ...[11, 21, 31, 41, 51].map((start) => [start, 9]), [61, 39]]);
    expect(record.counts).toEqual({
      rows: 100,
      used: 94,
      bad: 1,
      missing: 2,
      unlocked: 2,
      repeated: 1,
      unordered: 1,
      gaps: 6,
    });
    expect(record.warnings[0]).toBe('line 32: "cn0" = "oops" is not a finite number');
  });

  it('sees loss of lock in a timer that restarts and in a run of zeros, but not in one zero', async () => {
    const unlocked = async (text) => (await readRecord(text)).counts.unlocked;
    expect(await unlocked(file('t,power,lock_time', (k, p) => `${k},${p},${k % 60}`))).toBe(1);
    expect(await unlocked(file('t,power', (k, p) => `${k},${k === 5 || k >= 96 ? 0 : p}`))).toBe(4);
    expect(await unlocked(file('t,snr', (k, p) => `${k},${k >= 96 ? 0 : dB(p)}`))).toBe(4);
  });

  it('keeps the place of a missing sample when there is only a rate', async () => {
    const record = await readRecord('power\n1\n""\n2\nnan\n3\n\n4\n', { rate: 2 });
    expect(shape(record)).toEqual([
      [0, 1],
      [1, 1],
      [2, 2],
    ]);
    expect(record.warnings.at(-1)).toContain('skipped in 1 place');
  });

  it('finds gaps from the times even when the rate is given', async () => {
    const text = file('', (k, p) => `${(k < 40 ? k : k + 5) / 50},${p}`);
    expect(shape(await readRecord(text, { rate: 50, unit: 'power' }))).toEqual([
      [0, 40],
      [0.9, 60],
    ]);
  });

  it('does not bridge a rounded second that lacks samples', async () => {
    const text = file('time,power', (k, p) => (k === 45 ? '' : `${Math.floor(k / 10)},${p}`));
    const { segments } = await readRecord(text, { rate: 10 });
    expect(segments.map(({ intensity }) => intensity.length).filter((length) => length > 1)).toEqual([
      40, 50,
    ]);
  });

  it('puts every sample at its own time, whatever is dropped or shuffled', async () => {
    const kept = fc.shuffledSubarray([...POWER.keys()], { minLength: 80 });
    const property = fc.asyncProperty(kept, async (order) => {
      const text = `time_s,power_w\n${order.map((k) => `${k / 50},${POWER[k]}`).join('\n')}`;
      const { segments } = await readRecord(text);
      for (const { start, intensity } of segments) {
        expect([...intensity]).toEqual(POWER.slice(Math.round(50 * start)).slice(0, intensity.length));
      }
      expect(segments.length).toBe(order.filter((k) => !order.includes(k - 1)).length);
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });

  const measured = new URL('../../../../shared/data/gps-l1-strong.csv', import.meta.url);
  it('finds the published S4 in a measured record', async ({ skip }) => {
    skip(!existsSync(measured), 'the measured data are not part of the repository, and are not beside it');
    const [{ intensity }] = (await readRecord(readFileSync(measured))).segments;
    const moment = (order) => intensity.reduce((sum, power) => sum + power ** order, 0) / intensity.length;
    expect(Math.sqrt(moment(2) / moment(1) ** 2 - 1)).toBeCloseTo(0.93, 2);
  });
});
