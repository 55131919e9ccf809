// Simulation against the exact solvers: npm run validate -- fft [PART]... [--cases 40] [--seed 1]
// The two options are for the parts that test split-step propagation, whose cases are random.
import { parseArgs } from 'node:util';
import { requireNumber } from '@screen/structure';
import { curves, poorGrids, s4Matrix, signals } from './fft/comparisons';
import { report } from './fft/report';
import { coincidentLayers, poorStackGrids, weakStacks } from './fft/stacks';

const PARTS = {
  s4: s4Matrix,
  curves,
  grids: poorGrids,
  signals,
  coincident: coincidentLayers,
  'weak-stacks': weakStacks,
  'stack-grids': poorStackGrids,
};
const { values, positionals: asked } = parseArgs({
  allowPositionals: true,
  options: { cases: { type: 'string', default: '40' }, seed: { type: 'string', default: '1' } },
});
const sampling = {
  cases: requireNumber('cases', Number(values.cases), { min: 1, max: 1000, integer: true }),
  seed: requireNumber('seed', Number(values.seed), { min: 0, max: 1e6, integer: true }),
};
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) {
    console.error(`there is no part named ${name}: choose from ${Object.keys(PARTS).join(', ')}`);
    process.exit(2);
  }
  if (!report(name, PARTS[name as keyof typeof PARTS](sampling))) process.exitCode = 1;
}
