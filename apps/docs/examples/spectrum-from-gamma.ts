import { integrate } from '@screen/quadrature';
import { defaultRegistry, prepareGamma, type Solver, spectrum, vonKarman } from '@screen/scintillation';

// On a line, I(μ) = 2 ∫₀^∞ [exp(−γ(η, μ)) − 1] cos(μη) dη.
const direct: Solver = {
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
      const integrand = (eta: number) => 2 * Math.expm1(-gamma(eta, mu));
      const { re, error, evaluations } = integrate(integrand, edges, {
        frequency: mu,
        tolerance: tolerance / 100,
      });
      budget.spend(evaluations);
      return { value: re, error, evaluations };
    });
  },
};

const screen = vonKarman({ U: 2, p: 8 / 3, muOuter: 0.1 });
const registry = defaultRegistry.with(direct);
for (const mu of [0.3, 1, 5]) {
  const { value, error } = spectrum(screen, mu, { registry, solver: 'direct' });
  console.log(`I(${mu}) = ${value} ± ${error.toExponential(0)}; built in: ${spectrum(screen, mu).value}`);
}
