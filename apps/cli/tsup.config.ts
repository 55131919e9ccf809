import { fileURLToPath } from 'node:url';
import { defineConfig } from 'tsup';

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

/** Bundles the `@screen/*` packages from their sources, so that the program's tarball stands alone. */
export default defineConfig({
  entry: { main: here('src/main.ts'), worker: here('src/worker.ts') },
  tsconfig: here('../../tsconfig.json'),
  format: 'esm',
  platform: 'node',
  target: 'node20',
  splitting: true,
  clean: true,
  // Parsing is much of the start-up time.
  minify: true,
  noExternal: [/^@screen\//],
  // Bundled CommonJS code asks for Node's own modules by `require`.
  banner: {
    js: "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);",
  },
});
