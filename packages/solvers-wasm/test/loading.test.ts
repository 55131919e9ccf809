import { Budget } from '@screen/core';
import { powerLaw } from '@screen/structure';
import { afterEach, describe, expect, it, vi } from 'vitest';

/** The solver as a program first imports it, in a runtime with this WebAssembly. */
async function importSolver(runtime) {
  vi.resetModules();
  vi.stubGlobal('WebAssembly', runtime);
  return (await import('@screen/solvers-wasm')).wasmSolver;
}

const real = WebAssembly;
const altered = (changes) => Object.assign(Object.create(real), changes);

afterEach(() => vi.unstubAllGlobals());

describe('the WASM solver', () => {
  it('is available here', async () => {
    expect((await importSolver(real)).unavailable()).toBeUndefined();
  });

  it('says why it is not, and can still be imported', async () => {
    class Forbidden {
      constructor() {
        throw new real.CompileError('disallowed by the embedder');
      }
    }
    expect((await importSolver(undefined)).unavailable()).toMatch(/no WebAssembly$/);
    expect((await importSolver(altered({ validate: () => false }))).unavailable()).toMatch(
      /no WebAssembly SIMD/,
    );
    expect((await importSolver(altered({ Module: Forbidden }))).unavailable()).toMatch(/forbids/);
  });

  it('starts a module when it is first needed, and its memory does not grow with the solves', async () => {
    const instances = [];
    class Watched extends real.Instance {
      constructor(module) {
        super(module);
        instances.push(this);
      }
    }
    const solver = await importSolver(altered({ Instance: Watched }));
    expect(instances).toHaveLength(0);

    function bytesAfter(solves) {
      for (let n = 0; n < solves; n++) {
        const screen = powerLaw({ U: 1 + n, p: 1.1 + (n % 38) / 10 });
        const context = { tolerance: 1e-6, budget: new Budget() };
        solver.solve({ quantity: 's4', screen }, context);
        solver.solve({ quantity: 'spectrum', screen, at: [0.1, 10] }, context);
      }
      return instances.map(({ exports }) => exports.memory.buffer.byteLength);
    }
    const early = bytesAfter(10);
    expect(early).toHaveLength(1);
    expect(bytesAfter(3000)).toEqual(early);
  });
});
