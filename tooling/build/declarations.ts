// Declarations of types. The native compiler is several times as fast as TypeScript 5, which tsup's `dts` uses.
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, posix, sep } from 'node:path';

const COMPILER = 'tooling/node_modules/typescript-native/bin/tsc';
const RELATIVE_IMPORT = /(?<=(?:from |import\(?\s?)['"])\.[^'"]*/g;

/** The declarations of a project's sources, by their paths from `sources`. `root` is the workspace's. */
export function emitDeclarations(root: string, sources: string, ...flags: string[]): Map<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'phase-screen-types-'));
  try {
    const emit = [
      '--noEmit',
      'false',
      '--declaration',
      '--emitDeclarationOnly',
      '--rootDir',
      sources,
      '--outDir',
      folder,
    ];
    execFileSync(process.execPath, [join(root, COMPILER), ...emit, ...flags], { stdio: 'inherit' });
    const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.d.ts'),
    );
    return new Map(
      files.map((file) => [file.replaceAll(sep, '/'), readFileSync(join(folder, file), 'utf8')]),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** In a library's folder: checks its types, and writes to `dist` those that its entries reach. */
export function writeDeclarations(): void {
  const emitted = emitDeclarations('../..', 'src');
  const exists = (module: string) => emitted.has(`${module}.d.ts`);
  const reached = new Set(['index', 'internal'].filter(exists));
  for (const module of reached) {
    // A user's compiler may follow Node, which needs the whole name of a file.
    const text = (emitted.get(`${module}.d.ts`) as string).replace(RELATIVE_IMPORT, (path) => {
      const file = exists(posix.join(posix.dirname(module), path)) ? path : `${path}/index`;
      reached.add(posix.join(posix.dirname(module), file));
      return `${file}.js`;
    });
    mkdirSync(dirname(join('dist', module)), { recursive: true });
    writeFileSync(join('dist', `${module}.d.ts`), text);
  }
}
