// Fails if WebAssembly memory grows over a million solves: npm run validate -- memory [SOLVES]
import { requireNumber } from '@screen/core';
import { s4, spectrum } from '@screen/scintillation';
import { randomCases } from './accuracy/cases';

const solves = requireNumber('SOLVES', Number(process.argv[2] ?? 1e6), { min: 1e4, integer: true });
const ROUNDS = 10;
/** The screens that take milliseconds make up one case in so many. */
const SLOW_EVERY = { line: 500, plane: 10_000 };

// The kernels are instantiated on first use, so their memories can be caught on the way.
const memories: WebAssembly.Memory[] = [];
WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
  construct(Instance, parameters: ConstructorParameters<typeof WebAssembly.Instance>) {
    const instance = new Instance(...parameters);
    memories.push(...Object.values(instance.exports).filter((item) => item instanceof WebAssembly.Memory));
    return instance;
  },
});

/** A scratch area follows the largest request, so every round makes the same ones, on screens built anew. */
function solveRound(): void {
  const single = randomCases({ dim: 1, seed: 1, corners: true, families: ['single'] });
  const [line, plane] = ([1, 2] as const).map((dim) => randomCases({ dim, seed: 1, corners: true }));
  for (let index = 0; 2 * index < solves / ROUNDS; index++) {
    const source = index % SLOW_EVERY.plane === 0 ? plane : index % SLOW_EVERY.line === 0 ? line : single;
    const sample = source.next().value;
    s4(sample.model, { solver: 'wasm' });
    spectrum(sample.model, sample.mu, { solver: 'wasm', direction: sample.direction });
  }
}

const sizes: number[] = [];
for (let round = 1; round <= ROUNDS; round++) {
  solveRound();
  const bytes = memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
  const resident = Math.round(process.memoryUsage.rss() / 1e6);
  console.log(
    `${(round * solves) / ROUNDS} solves: ${bytes} bytes in ${memories.length} modules; the process has ${resident} MB`,
  );
  sizes.push(bytes);
}
const steady = sizes[0] > 0 && sizes.every((bytes) => bytes === sizes[0]);
console.log(steady ? 'WebAssembly memory did not grow' : 'WebAssembly memory grew, or none was used');
process.exitCode = steady ? 0 : 1;
