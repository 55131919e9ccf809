// A quantity, with the solver that gives it: the moment ⟨(E E′*)ⁿ⟩ = exp(−n² D/2) of the field at the screen.
// For n = 1 that is the mutual coherence, which is the same at any distance.
// phase-screen sweep --plugin examples/plugins/field-moment.mjs --U 1 --p 2 --with field_moment --param lag=0..4:5
const fieldMoment = {
  name: 'field-moment',
  description: 'a two-point moment of the field at the screen',
  abscissa: { name: 'lag', min: 0 },
  parameters: { order: { min: 1, integer: true, default: 1 } },
  withoutScatter: 1,
};

export default {
  name: 'brownian-moment',
  description: 'the field moment of a one-dimensional screen with p = 2, whose D is U r',
  quantities: [fieldMoment],
  cost: ({ screen: { dim, shape } }) =>
    dim === 1 && shape.segments?.length === 1 && shape.highSlope === 2 ? 1 : undefined,
  solve: ({ screen, at, order }) =>
    at.map((lag) => ({ value: Math.exp((-(order ** 2) * screen.U * lag) / 2), error: 1e-15, scale: 1 })),
};
