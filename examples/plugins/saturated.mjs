// A solver: the rule of thumb S4² = 1 − exp(−weak-scatter S4²), for a one-dimensional screen with p = 2.
// phase-screen s4 --plugin examples/plugins/saturated.mjs --solver saturated --U 1 --p 2 --tol 0.1
export default {
  name: 'saturated',
  description: 'the weak-scatter S4, saturated exponentially',
  onRequest: true,
  cost({ quantity, screen: { dim, shape } }) {
    const isSingleLaw = shape.segments?.length === 1 && shape.highSlope === 2;
    return quantity === 's4' && dim === 1 && isSingleLaw ? 1 : undefined;
  },
  solve({ screen }) {
    const value = Math.sqrt(-Math.expm1(-screen.U * Math.sqrt(2 / Math.PI)));
    return [{ value, error: 0.05 * value }];
  },
};
