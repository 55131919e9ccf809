// `npm run build [-- TURBO_FLAGS]`
import { build, prepareWorkspace } from './workspace.mjs';

await prepareWorkspace();
await build('Building', ...process.argv.slice(2));
