import { defaultRegistry, s4 } from '@screen/scintillation';
import { brownian } from './brownian.mjs';

const registry = defaultRegistry.with(brownian);
for (const U of [5, 50]) {
  const { value, reason } = s4({ U, p: 2 }, { registry });
  console.log(`${value.toFixed(6)}: ${reason}`);
}
