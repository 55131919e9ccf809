// The single power law at four tolerances against the tightest solve. `npm run validate -- power-law [CASES]`
import { Budget, meetsTolerance, type Problem, requireNumber } from '@screen/core';
import { wasmSolver } from '@screen/solvers-wasm';
import { type Dimension, powerLaw, singleSlope } from '@screen/structure';
import { type Family, randomCases } from './accuracy/cases';

const TOLERANCES = [1e-3, 1e-6, 1e-9, 1e-12];
const TIGHTEST = 1e-15;
const cases = requireNumber('CASES', Number(process.argv[2] ?? 50_000), { min: 1, integer: true });

const solve = (problem: Problem, tolerance: number) =>
  wasmSolver.solve(problem, { tolerance, budget: new Budget() })[0];

function sweep(quantity: 's4' | 'spectrum', dim: Dimension, family: Family, count: number) {
  const rows = TOLERANCES.map((tolerance) => {
    return { quantity, dim, family, tolerance, cases: 0, converged: 0, covered: 0, wrong: 0, evaluations: 0 };
  });
  for (const sample of randomCases({ dim, seed: 1, corners: true })) {
    if (rows[0].cases >= count) break;
    const screen = powerLaw(sample.model);
    if (sample.family !== family || singleSlope(screen) === undefined) continue;
    const problem = { quantity, screen, at: quantity === 'spectrum' ? [sample.mu] : undefined };
    const tight = solve(problem, TIGHTEST);
    for (const row of rows) {
      const estimate = solve(problem, row.tolerance);
      const distance = Math.abs(estimate.value - tight.value) - tight.error;
      const converged = meetsTolerance(estimate, row.tolerance);
      row.cases++;
      row.converged += Number(converged);
      row.covered += Number(distance <= estimate.error);
      row.wrong += Number(converged && !(distance <= row.tolerance * estimate.value));
      row.evaluations += estimate.evaluations ?? 0;
    }
  }
  return rows.map((row) => ({ ...row, evaluations: Math.round(row.evaluations / row.cases) }));
}

const rows = [
  ...sweep('s4', 1, 'single', cases),
  ...sweep('spectrum', 1, 'single', cases),
  ...sweep('s4', 2, 'single', cases / 50),
  ...sweep('s4', 2, 'anisotropic', cases / 4000),
];
console.table(rows);
if (rows.some(({ wrong }) => wrong > 0)) process.exitCode = 1;
