import { defaultRegistry, spectrum, vonKarman } from '@screen/scintillation';
import { direct } from './direct.mjs';

const screen = vonKarman({ U: 2, p: 8 / 3, muOuter: 0.1 });
const registry = defaultRegistry.with(direct);
for (const mu of [0.3, 1, 5]) {
  const { value, error } = spectrum(screen, mu, { registry, solver: 'direct' });
  console.log(`I(${mu}) = ${value} ± ${error.toExponential(0)}; built in: ${spectrum(screen, mu).value}`);
}
