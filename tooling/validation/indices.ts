// The indices of 100 minutes of each of some simulated signals, beside theory and their own scatter.
// It fails if a stated error is off by more than half.
import { correlationLength, IndexMeter, type Indices, s4, simulate } from '@screen/scintillation';

const CASES = [
  // σφ is the integral of the weak-scatter phase spectrum, P cos²(μ²/2), under the high-pass.
  { U: 0.02, p: 3, fresnelTime: 1, rate: 50, sigmaPhi: 0.07919 },
  { U: 0.02, p: 2.5, fresnelTime: 0.3, rate: 50, sigmaPhi: 0.22424 },
  { U: 0.7, p: 3, fresnelTime: 1, rate: 50, cn0: 42 },
  { U: 3, p: 3, fresnelTime: 0.5, rate: 50, cn0: 45 },
  { U: 0.2, p: 3, fresnelTime: 3, rate: 1 },
];

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (values: number[]) => Math.sqrt(mean(values.map((value) => value ** 2)));

console.log('| $U$, $p$, Fresnel time, rate | $S_4$ | decorrelation time | $\\sigma_\\phi$ | $p$ | $T$ |');
console.log('| --- | --- | --- | --- | --- | --- |');
for (const { U, p, sigmaPhi, ...signal } of CASES) {
  const { time, intensity, phase } = simulate({ U, p }, { ...signal, samples: 6000 * signal.rate, seed: 3 });
  const range = (t: number) => 2 * Math.PI * (1e8 + 2.8e7 * Math.sin(t / 7000 + 1));
  const meter = new IndexMeter();
  const windows = [
    ...meter.add({ time, intensity, phase: phase.map((x, i) => x + range(time[i])) }),
    ...meter.finish(),
  ];
  const cell = (read: (window: Indices) => Indices['s4'], truth?: number) => {
    const found = windows.flatMap((window) => read(window) ?? []);
    if (found.length === 0) return '';
    const values = found.map(({ value }) => value);
    const honesty = rms(found.map(({ error }) => error)) / rms(values.map((value) => value - mean(values)));
    if (Math.abs(Math.log(honesty)) > Math.log(1.5)) process.exitCode = 1;
    return `${truth ? `${(rms(values) / truth).toFixed(2)} ` : ''}(${honesty.toFixed(1)})`;
  };
  const cells = [
    `${U}, ${p}, ${signal.fresnelTime} s, ${signal.rate} Hz${signal.cn0 ? `, ${signal.cn0} dB-Hz` : ''}`,
    cell((window) => window.s4, s4({ U, p }).value),
    cell((window) => window.decorrelationTime, signal.fresnelTime * correlationLength({ U, p }).value),
    cell((window) => window.sigmaPhi, sigmaPhi),
    cell((window) => window.phaseSpectrum?.p, p),
    cell((window) => window.phaseSpectrum?.T),
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
