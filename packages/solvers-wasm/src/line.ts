import {
  type LineKernels,
  panelRule,
  plainLineKernels,
  SAMPLED_SIZE,
  type StructureTable,
} from '@screen/solvers-quadrature/internal';
import { binary } from './generated/line';
import { type Kernel, lazyModule } from './simd-module';
import { tableLength, writeTable } from './table-memory';

/** The work area, as assembly/line-panel.ts reads it: the rule, the ringing, a panel, a grid and its sides, the table. */
const RINGING = 160;
const SAMPLED = 208;
const PRODUCTS = 240;
const GAPS = 256;
const GRID = 272;
const TABLE = GRID + 256;

const load = lazyModule<Record<keyof LineKernels, Kernel>>(binary);

export function simdLineKernels(): LineKernels {
  let resident: StructureTable | undefined;
  let memory: Float64Array;
  let sampled: Float64Array;
  let grid: Float64Array;
  let holdsRinging = false;

  const moduleWith = (table: StructureTable) => {
    const module = load();
    if (table !== resident) {
      memory = module.scratch(TABLE + tableLength(table));
      if (!resident) memory.set(panelRule.flatMap((row) => [...row]));
      writeTable(table, memory, TABLE);
      sampled = memory.subarray(SAMPLED, SAMPLED + SAMPLED_SIZE);
      grid = memory.subarray(GRID, TABLE);
      resident = table;
    }
    return module;
  };

  return {
    grid(table, U, products, gaps) {
      const { exports, base } = moduleWith(table);
      memory.set(products, PRODUCTS);
      memory.set(gaps, GAPS);
      exports.grid(base, base + 8 * TABLE, U);
      return grid;
    },
    branch(branch, spacing, from, to, ringing) {
      const { table, U, mu, side, subtracted, reference, damping } = branch;
      // Lags past the table take a μ below 1e-8 or above 1e10.
      if (2 * mu + to / mu > table.high.edge)
        return plainLineKernels.branch(branch, spacing, from, to, ringing);
      const { exports, base } = moduleWith(table);
      if (ringing) memory.set(ringing, RINGING);
      else if (holdsRinging) memory.fill(0, RINGING, SAMPLED);
      holdsRinging = ringing !== undefined;
      exports.branch(base, base + 8 * TABLE, U, mu, side, subtracted, reference, damping, spacing, from, to);
      return sampled;
    },
    crossBranch(branch, spacing, from, to) {
      const { gamma, reference, cusp, side } = branch;
      const { table, mu, inner, outer, weight, atZero } = gamma;
      // The twin knows neither lags past the table, nor the ringing that its polynomials leave out.
      const longest = outer + cusp + to / mu;
      if (longest > table.high.edge || table.ringings.some(({ resolvedTo }) => longest >= resolvedTo))
        return plainLineKernels.crossBranch(branch, spacing, from, to);
      const { exports, base } = moduleWith(table);
      const step = side / mu;
      exports.crossBranch(
        base,
        base + 8 * TABLE,
        inner,
        outer,
        weight,
        atZero,
        reference,
        cusp,
        step,
        spacing,
        from,
        to,
      );
      return sampled;
    },
  };
}
