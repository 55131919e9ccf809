// `npm start -- ARGS` is `phase-screen ARGS`.
import { pathToFileURL } from 'node:url';
import { PROGRAM, prepareWorkspace } from './workspace.mjs';

await prepareWorkspace();
// npm has moved to the root; the user's paths start from where the user is.
process.chdir(process.env.INIT_CWD ?? '.');
await import(pathToFileURL(PROGRAM).href);
