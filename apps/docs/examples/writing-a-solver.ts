import { defaultRegistry, type Solver, s4, singleSlope } from '@screen/scintillation';

// On a line with p = 2, γ = U min(|η|, |μ|), and S4² = 1 − 4/(πU²) + O(U⁻⁶) in strong scatter.
const brownian: Solver = {
  name: 'brownian',
  description: 'the strong-scatter series for dim = 1, p = 2',
  cost: ({ quantity, screen }) =>
    quantity === 's4' && screen.dim === 1 && singleSlope(screen) === 2 && screen.U > 3 ? 0.1 : undefined,
  solve: ({ screen: { U } }) => [{ value: Math.sqrt(1 - 4 / (Math.PI * U * U)), error: 50 / U ** 6 + 1e-15 }],
};

const registry = defaultRegistry.with(brownian);
for (const U of [5, 50]) {
  const { value, reason } = s4({ U, p: 2 }, { registry });
  console.log(`${value.toFixed(6)}: ${reason}`);
}
