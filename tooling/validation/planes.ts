// `npm run validate -- planes [CASES] [SEED]`: whether the errors of everyday links cover their distance from a solve
// twenty times tighter. It tests the empirical constants of the product rules.
import { type Answer, requireNumber } from '@screen/core';
import { correlationLength, createLink, s4, scanSpectrum } from '@screen/scintillation';
import { everydayLink } from '../benchmark/everyday/cases';

const [cases = 100, seed = 1] = process.argv
  .slice(2)
  .map((text) => requireNumber('an argument', Number(text), { min: 1, integer: true }));
const tally: Record<string, { tried: number; unconverged: number; uncovered: number; worst: number }> = {};

for (let i = 0; i < cases; i++) {
  const link = createLink(everydayLink(seed, i));
  const { screen, direction } = link.channels[0].twoDimensional;
  const tolerance = link.projectedAxialRatio > 1 ? 1e-4 : 1e-6;
  const compare = (name: string, solve: (tolerance: number) => Answer[]) => {
    tally[name] ??= { tried: 0, unconverged: 0, uncovered: 0, worst: 0 };
    const tight = solve(tolerance / 20);
    solve(tolerance).forEach(({ value, error, converged }, j) => {
      const ratio = Math.abs(value - tight[j].value) / (error + tight[j].error);
      tally[name].tried++;
      tally[name].unconverged += Number(!converged);
      tally[name].uncovered += Number(!(ratio <= 1));
      tally[name].worst = Math.max(tally[name].worst, ratio);
      if (!(ratio <= 1 && converged)) console.log(name, j, ratio, JSON.stringify({ ...screen, direction }));
    });
  };
  // One wavenumber in each decade from 0.03 to 300, at a place in it that moves from link to link.
  const at = [0.03, 0.3, 3, 30].map((k) => k * 10 ** ((0.618 * i) % 1));
  compare('S4', (tolerance) => [s4(screen, { tolerance })]);
  compare('length', (tolerance) => [correlationLength(screen, { direction, tolerance })]);
  compare('scan spectrum', (tolerance) => scanSpectrum(screen, at, { direction, tolerance }));
}
console.table(tally);
process.exitCode = Object.values(tally).some(({ unconverged }) => unconverged > 0) ? 1 : 0;
