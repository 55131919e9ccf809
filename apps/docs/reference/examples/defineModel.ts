import { defineModel, s4 } from '@screen/scintillation';

const lorentzian = defineModel({
  name: 'lorentzian',
  parameters: { width: { above: 0 } },
  density: (mu, { width }) => 1 / (mu ** 2 + width ** 2),
  slopes: () => [0, 2],
});
console.log(s4(lorentzian({ U: 1, width: 0.2 })).value.toFixed(6));
