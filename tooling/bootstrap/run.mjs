// `node run.mjs COMMAND...` runs a command, such as pnpm or vitest, in a workspace that is ready.
import { prepareWorkspace, withPnpm } from './workspace.mjs';

prepareWorkspace();
process.exitCode = withPnpm(process.argv.slice(2));
