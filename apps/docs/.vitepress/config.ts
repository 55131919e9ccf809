import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitepress';
import { typesetMaths } from './maths';
import { nav, sidebar } from './navigation';
import { noteBundledFiles, writeSiteNotices } from './notices';
import { PLACEHOLDER, relocate } from './relocate';
import { showTranscripts } from './transcripts';

const packages = fileURLToPath(new URL('../../../packages', import.meta.url));
/** The end-to-end test builds the explorer alone, which takes a fraction of the time. */
const explorerOnly = process.env.EXPLORER_ONLY !== undefined;
const base = process.env.NODE_ENV === 'production' ? PLACEHOLDER : '/';

export default defineConfig({
  base,
  buildEnd({ outDir }) {
    relocate(outDir);
    writeSiteNotices(outDir);
  },
  // A tutorial needs the room for a terminal's 80 columns.
  transformPageData({ relativePath, frontmatter }) {
    if (relativePath.startsWith('tutorials/')) frontmatter.aside = false;
  },
  title: 'Phase screen',
  description: 'Wave scintillation behind a power-law phase screen, from weak to strong scatter',
  lang: 'en-GB',
  head: [['link', { rel: 'icon', type: 'image/svg+xml', href: `${base}logo.svg` }]],
  srcExclude: [
    'README.md',
    'CHANGELOG.md',
    ...(explorerOnly ? ['manual', 'tutorials', 'api', 'gallery.md', 'index.md'] : []),
  ],
  ignoreDeadLinks: explorerOnly,
  markdown: {
    config(markdown) {
      typesetMaths(markdown);
      showTranscripts(markdown);
    },
  },
  themeConfig: {
    logo: '/logo.svg',
    nav,
    sidebar,
    search: { provider: 'local' },
    outline: [2, 3],
  },
  vite: {
    resolve: {
      alias: [
        { find: /^@screen\/([a-z-]+)\/internal$/, replacement: `${packages}/$1/src/internal.ts` },
        { find: /^@screen\/([a-z-]+)$/, replacement: `${packages}/$1/src/index.ts` },
      ],
    },
    build: { target: 'es2022', chunkSizeWarningLimit: 1000 },
    plugins: [noteBundledFiles()],
    worker: { format: 'es', plugins: () => [noteBundledFiles()] },
  },
});
