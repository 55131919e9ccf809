import { integrate } from '@screen/quadrature';
import { prepareGamma } from '@screen/scintillation';

// On a line, I(μ) = 2 ∫₀^∞ [exp(−γ(η, μ)) − 1] cos(μη) dη.
/** @type {import('@screen/scintillation').Solver} */
export const direct = {
  name: 'direct',
  description: 'the integral that defines the spectrum, for a smooth P on a line',
  quantities: ['spectrum'],
  onRequest: true,
  cost: ({ screen }) => (screen.dim === 1 && screen.shape.breaks.length === 0 ? 500 : undefined),
  solve({ screen, at = [] }, { tolerance, budget }) {
    const gamma = prepareGamma(screen);
    return at.map((mu) => {
      // γ has cusps at η = 0 and η = μ, so both are edges of panels.
      const edges = [0, mu, 2 * mu, Infinity];
      const { re, error, evaluations } = integrate((eta) => 2 * Math.expm1(-gamma(eta, mu)), edges, {
        frequency: mu,
        tolerance: tolerance / 100,
      });
      budget.spend(evaluations);
      return { value: re, error, evaluations };
    });
  },
};
