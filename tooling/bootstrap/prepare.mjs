// npm runs this to build the program when it installs from a git URL. pnpm's own installs need nothing of it.
import { BUSY, prepareWorkspace } from './workspace.mjs';

if (!process.env[BUSY] && !process.env.npm_config_user_agent?.startsWith('pnpm')) prepareWorkspace();
