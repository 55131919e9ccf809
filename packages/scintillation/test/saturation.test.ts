import { s4 } from '@screen/scintillation';
import { expect, test } from 'vitest';

test.each([
  { U: 697258894129.9116, p1: 2.9601536325945377, p2: 2.236962102949726, mu0: 0.005490852480339239 },
  { U: 3804966820.0561957, p: 2.224251818229223, muOuter: 0.17149222302598308 },
])('the error of the exact S4 covers the strong limit in saturated scatter, for %j', (screen) => {
  const [exact, limit] = ['wasm', 'strong'].map((solver) => s4(screen, { solver, tolerance: 5e-8 }));
  expect(Math.abs(exact.value - limit.value)).toBeLessThan(exact.error + limit.error);
});
