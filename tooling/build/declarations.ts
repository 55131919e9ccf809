// Writes a library's types. The native compiler does so in a tenth of the time that tsup's own `dts` takes.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';

/** From the folder of a library, where its build runs. */
const COMPILER = '../../tooling/node_modules/typescript-native/bin/tsc';
const RELATIVE_IMPORT = /(?<=(?:from |import\(?\s?)['"])\.[^'"]*/g;

/** Checks the library's types, and writes to `dist` those that its entries reach. */
export function writeDeclarations(): void {
  const emitted = mkdtempSync(join(tmpdir(), 'phase-screen-types-'));
  const exists = (module: string) => existsSync(join(emitted, `${module}.d.ts`));
  try {
    const flags = '--noEmit false --declaration --emitDeclarationOnly --rootDir src --outDir'.split(' ');
    execFileSync(process.execPath, [COMPILER, ...flags, emitted], { stdio: 'inherit' });

    const reached = new Set(['index', 'internal'].filter(exists));
    for (const module of reached) {
      // A user's compiler may follow Node, which needs the whole name of a file.
      const text = readFileSync(join(emitted, `${module}.d.ts`), 'utf8').replace(RELATIVE_IMPORT, (path) => {
        const file = exists(posix.join(posix.dirname(module), path)) ? path : `${path}/index`;
        reached.add(posix.join(posix.dirname(module), file));
        return `${file}.js`;
      });
      mkdirSync(dirname(join('dist', module)), { recursive: true });
      writeFileSync(join('dist', `${module}.d.ts`), text);
    }
  } finally {
    rmSync(emitted, { recursive: true });
  }
}
