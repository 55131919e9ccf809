import { fit, simulate } from '@screen/scintillation';

const rate = 20;
const { intensity } = simulate({ U: 0.8, p: 3.2 }, { samples: 4800, rate, fresnelTime: 1, cn0: 48, seed: 1 });

// A pair bounds a parameter, and a number would fix it.
const { model, measured, notes } = fit({ intensity, rate }, { p: [2, 4], link: { frequency: 'L1' } });

// There is no model for a record without scintillation.
if (model) console.log(model.parameters, model.ckl, measured.s4, model.s4);
for (const note of notes) console.log(note);
