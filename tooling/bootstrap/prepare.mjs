// npm runs this when it installs from a git URL, or packs the root: either needs the program and the libraries built.
// pnpm's own installs need nothing of it.
import { BUSY, build, prepareWorkspace, runWithProgress } from './workspace.mjs';

const { npm_config_user_agent: client, npm_lifecycle_event: event } = process.env;
const duty = client?.startsWith('pnpm') ? 'prepack' : 'prepare';

if (!process.env[BUSY] && event === duty) {
  await prepareWorkspace();
  await build('Building the libraries', '--filter=./packages/*');
  await runWithProgress('Joining the libraries', ['tsx', 'tooling/release/join.ts']);
}
