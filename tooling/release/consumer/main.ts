import { type Answer, InputError, s4 } from '@screen/scintillation';
import { readTable } from '@screen/scintillation/formats';
import { parseTime } from '@screen/scintillation/sky';
import { powerLaw } from '@screen/scintillation/structure';

function check(holds: boolean, claim: string): void {
  if (!holds) throw new Error(`it is not so that ${claim}`);
}

const answer: Answer = s4(powerLaw({ U: 1000, p: 3 }));
check(answer.solver === 'wasm', 'the WebAssembly is embedded');
check(Math.abs(answer.value - 1.06) < 1e-3, 'S4 is that of Carrano and Rino (2016)');

// @ts-expect-error The packed types must catch this.
const badCalls = [() => s4({ U: 'strong', p: 3 }), () => parseTime('noon'), () => readTable('')];
for (const call of badCalls) {
  const thrown = await Promise.resolve()
    .then<unknown>(call)
    .catch((error) => error);
  check(thrown instanceof InputError, `the libraries share one class of error, in ${call}`);
}

export function same(name: string, library: object, part: object): void {
  const exported = Object.entries(part);
  const agree = exported.length > 0 && exported.every(([key, value]) => Reflect.get(library, key) === value);
  check(agree, `${name} is the same as its part of @screen/scintillation`);
}
