// Fails if WebAssembly memory grows over a million solves: npm run validate -- memory [SOLVES]
import { requireNumber } from '@screen/core';
import { s4, spectrum } from '@screen/scintillation';
import { randomCases } from './accuracy/cases';

const solves = requireNumber('SOLVES', Number(process.argv[2] ?? 1e6), { min: 1e4, integer: true });
const ROUNDS = 10;
/** The screens that take milliseconds make up one case in so many. */
const SLOW_EVERY = { line: 250, plane: 5000 };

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

const rows = [];
for (let round = 1; round <= ROUNDS; round++) {
  solveRound();
  const wasmBytes = memories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0);
  rows.push({
    solves: (round * solves) / ROUNDS,
    instances: memories.length,
    wasmBytes,
    processMB: Math.round(process.memoryUsage.rss() / 1e6),
  });
}
console.table(rows);
const [warm, last] = [rows[0].wasmBytes, rows[ROUNDS - 1].wasmBytes];
console.log(
  last > warm
    ? `WebAssembly memory grew from ${warm} to ${last} bytes`
    : `WebAssembly memory stayed at ${last} bytes`,
);
process.exitCode = warm > 0 && last === warm ? 0 : 1;
