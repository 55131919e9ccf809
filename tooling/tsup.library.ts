import { rmSync } from 'node:fs';
import { defineConfig } from 'tsup';
import { writeDeclarations } from './build/declarations';
import { writeNotices } from './build/notices';

// tsup's own `clean` leaves declarations behind.
rmSync('dist', { recursive: true, force: true });

/** How every `@screen/*` package is built. What it imports from its `devDependencies` is bundled. */
export default defineConfig({
  entry: ['src/{index,internal}.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  esbuildPlugins: [writeNotices()],
  esbuildOptions(options) {
    options.mainFields = ['module', 'main'];
  },
  onSuccess: async () => writeDeclarations(),
});
