// Simulation against the exact solvers: npm run validate -- fft [s4|curves|grids|signals]...
import { curves, poorGrids, s4Matrix, signals } from './fft/comparisons';
import { report } from './fft/report';

const PARTS = { s4: s4Matrix, curves, grids: poorGrids, signals };
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) {
    console.error(`there is no part named ${name}: choose from ${Object.keys(PARTS).join(', ')}`);
    process.exit(2);
  }
  if (!report(name, PARTS[name as keyof typeof PARTS]())) process.exitCode = 1;
}
