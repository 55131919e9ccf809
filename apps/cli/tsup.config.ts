import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { defineConfig } from 'tsup';
import { writeNotices } from '../../tooling/build/notices';

/** The one font that a PNG needs is shipped, and not the 12 MB of its package. */
const FONT = createRequire(import.meta.url).resolve('#font');

/** A call that compiles what most calls need, for src/launch.ts to keep. */
const WARM_UP = {
  args: ['batch', '-', '--with', 'correlation_length', '--threads', '1'],
  input: 'dim,U,p1,p2,mu0\n1,1,2.5,2.5,0\n1,2,2.45,3.7,0.55\n2,2,3.45,4.7,0.55\n',
};

/** Bundles the `@screen/*` packages from their sources, so that the program's tarball stands alone. */
export default defineConfig(({ outDir = 'dist' }) => ({
  entry: { main: 'src/launch.ts', program: 'src/program.ts' },
  tsconfig: '../../tsconfig.json',
  // CommonJS starts sooner than a module, and only a script's bytecode can be kept.
  format: 'cjs',
  outExtension: () => ({ js: '.js' }),
  target: 'node20',
  clean: true,
  minifyWhitespace: true,
  noExternal: [/^@screen\//],
  define: { 'import.meta.url': 'bundleUrl' },
  esbuildPlugins: [writeNotices([FONT])],
  esbuildOptions(options) {
    options.lineLimit = 200;
  },
  plugins: [
    {
      name: 'import-through-launcher',
      renderChunk: (code, { path }) =>
        path.endsWith('program.js') ? { code: code.replace(/\bimport\(/g, 'importModule(') } : undefined,
    },
  ],
  async onSuccess() {
    copyFileSync(FONT, join(outDir, basename(FONT)));
    const manifest = { type: 'commonjs', imports: { '#font': `./${basename(FONT)}` } };
    writeFileSync(join(outDir, 'package.json'), JSON.stringify(manifest));
    spawnSync(process.execPath, [join(outDir, 'main.js'), ...WARM_UP.args], { input: WARM_UP.input });
  },
}));
