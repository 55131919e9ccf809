import { fadeStatistics, frequencyScaling, PRESETS, screenForTarget, simulate } from '@screen/scintillation';

// Ten minutes of L1 and L5 through one screen.
const carriers = ['L1', 'L5'].map((band) => frequencyScaling('L1', band));
const signal = simulate(PRESETS.intermediate, {
  samples: 30_000,
  rate: 50,
  fresnelTime: 1,
  seed: 1,
  carriers,
});
for (const { intensity } of signal.carriers) {
  const { s4, deepest } = fadeStatistics(intensity, signal);
  console.log(s4, deepest);
}

// A given S4 and decorrelation time, with receiver noise.
const { screen, fresnelTime = 1 } = screenForTarget({ p: 3 }, { s4: 0.8, decorrelationTime: 0.5 });
const { re, im, seed } = simulate(screen, { samples: 3000, rate: 50, fresnelTime, seed: 2, cn0: 42 });
console.log(seed, re[0], im[0]);
