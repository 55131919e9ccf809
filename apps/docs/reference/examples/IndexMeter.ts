import { IndexMeter, simulate } from '@screen/scintillation';

const signal = simulate(
  { U: 0.5, p: 3 },
  { samples: 9000, rate: 50, fresnelTime: 1, cn0: 42, seed: 1 },
);
const meter = new IndexMeter({ window: 60 });
for (const { start, s4 } of [...meter.add(signal), ...meter.finish()]) {
  console.log(`from ${start} s: S4 = ${s4?.value.toFixed(3)}`);
}
