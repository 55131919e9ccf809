import { fit, simulate } from '@screen/scintillation';

const rate = 20;
const { intensity } = simulate(
  { U: 0.3, p: 3 },
  { samples: 4800, rate, fresnelTime: 1, seed: 1 },
);

// A number fixes a parameter, and a pair would bound it.
const { model } = fit({ intensity, rate }, { p: 3 });
console.log(model?.parameters.U);
