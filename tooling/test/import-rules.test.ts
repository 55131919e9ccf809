import { expect, it } from 'vitest';
import { importCircles, libraryFaults } from '../checks/import-rules';

const dependencies = ['@screen/core', '@screen/solvers-wasm', '@screen/link'];
const faults = (text) => libraryFaults('registry', 'src/plan.ts', text, dependencies).join('\n');

it.each([
  ["import { a } from '@screen/link';", /not below registry/],
  ["export * from '@screen/solvers-wasm';", /knows no solver/],
  ["import type { A } from '@screen/structure/internal';", /not among its dependencies/],
  ["import { a } from '../../link/src';", /outside its package/],
  ["const fs = await import('node:fs');", /browser does not have/],
  ['const home = process.env.HOME;', /uses process/],
  ['globalThis.Buffer.from("");', /uses Buffer/],
])('the import check finds %s', (text, fault) => {
  expect(faults(text)).toMatch(fault);
});

it('the import check passes what keeps the rules', () => {
  expect(
    faults("import { a } from '@screen/core'; import './b'; const process = a.process; process();"),
  ).toBe('');
});

it('the import check finds a circle, through a type and a folder too, but none where two ways meet', () => {
  const circles = (last) =>
    importCircles([
      { path: 'src/a.ts', text: "import { b } from './b'; import { c } from './c';" },
      { path: 'src/b/index.ts', text: "export * from '../c';" },
      { path: 'src/c.ts', text: last },
    ]);
  expect(circles("import type { B } from './b';")).toEqual([
    ['src/b/index.ts', 'src/c.ts', 'src/b/index.ts'],
  ]);
  expect(circles("import { a } from 'a';")).toEqual([]);
});
