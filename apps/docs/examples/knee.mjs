import { defineModel } from '@screen/scintillation';

// Two components that meet in a smooth knee, not a corner.
export const knee = defineModel({
  name: 'knee',
  parameters: { p1: { min: 0 }, p2: { above: 1 }, mu0: { above: 0, default: 1 } },
  density: (mu, { p1, p2, mu0 }) => mu ** -p1 * (1 + (mu / mu0) ** 2) ** ((p1 - p2) / 2),
  slopes: ({ p1, p2 }) => [p1, p2],
});
