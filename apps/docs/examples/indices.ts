import { IndexMeter, simulateStream } from '@screen/scintillation';

const meter = new IndexMeter({ window: 60 });
const chunks = simulateStream(
  { U: 0.5, p: 3 },
  { samples: 9000, rate: 50, fresnelTime: 1, cn0: 42, seed: 1 },
);

// A chunk has time in seconds, linear intensity, and phase in radians.
const windows = [...[...chunks].flatMap((chunk) => meter.add(chunk)), ...meter.finish()];
for (const { start, s4, sigmaPhi, cn0 } of windows) console.log(start, s4, sigmaPhi, cn0);
