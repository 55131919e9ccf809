import { singleSlope } from '@screen/scintillation';

// On a line with p = 2, γ = U min(|η|, |μ|), and S4² = 1 − 4/(πU²) + O(U⁻⁶) in strong scatter.
/** @type {import('@screen/scintillation').Solver} */
export const brownian = {
  name: 'brownian',
  description: 'the strong-scatter series for dim = 1, p = 2',
  cost: ({ quantity, screen }) =>
    quantity === 's4' && screen.dim === 1 && singleSlope(screen) === 2 && screen.U > 3 ? 0.1 : undefined,
  solve: ({ screen: { U } }) => [{ value: Math.sqrt(1 - 4 / (Math.PI * U * U)), error: 50 / U ** 6 + 1e-15 }],
};
