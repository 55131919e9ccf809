import { defineConfig } from 'tsup';

/** How every `@screen/*` package is built. */
export default defineConfig({
  entry: ['src/{index,internal}.ts'],
  format: 'esm',
  platform: 'neutral',
  target: 'es2022',
  dts: true,
  clean: true,
});
