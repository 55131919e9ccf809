import { defineModel, s4, spectrum } from '@screen/scintillation';

// Two components that meet in a smooth knee, not a corner.
const knee = defineModel({
  name: 'knee',
  parameters: { p1: { min: 0 }, p2: { above: 1 }, mu0: { above: 0, default: 1 } },
  density: (mu, { p1, p2, mu0 }) => mu ** -p1 * (1 + (mu / mu0) ** 2) ** ((p1 - p2) / 2),
  slopes: ({ p1, p2 }) => [p1, p2],
});

const screen = knee({ U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 });
console.log(s4(screen).value, spectrum(screen, 3).value);
