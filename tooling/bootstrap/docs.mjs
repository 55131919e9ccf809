// `npm run docs [-- --port N]` builds the site, and serves it on this machine.
import { build, prepareWorkspace, run } from './workspace.mjs';

await prepareWorkspace();
await build('Building the site', '--filter=@screen/docs');
process.exitCode = await run([
  'vite',
  'preview',
  '--outDir',
  'apps/docs/.vitepress/dist',
  ...process.argv.slice(2),
]);
