// `node run.mjs COMMAND...` runs a command, such as pnpm or vitest, in a workspace that is ready.
import { prepareWorkspace, run } from './workspace.mjs';

await prepareWorkspace();
process.exitCode = await run(process.argv.slice(2));
