import { type Answer, InputError, s4 } from '@screen/scintillation';
import { powerLaw } from '@screen/structure';

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`it is not so that ${claim}`);
}

const answer: Answer = s4(powerLaw({ U: 1000, p: 3 }));
check(answer.solver === 'wasm', 'the WebAssembly is embedded');
check(Math.abs(answer.value - 1.06) < 1e-3, 'S4 is that of Carrano and Rino (2016)');

let thrown: unknown;
try {
  // @ts-expect-error The packed types must catch this.
  s4({ U: 'strong', p: 3 });
} catch (error) {
  thrown = error;
}
check(thrown instanceof InputError, 'the packages share one class of error');
