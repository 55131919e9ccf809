// Builds a package before it is packed, so that no tarball is without its code.
import { basename, dirname } from 'node:path';
import { build, prepareWorkspace } from './workspace.mjs';

const folder = `${basename(dirname(process.cwd()))}/${basename(process.cwd())}`;
await prepareWorkspace();
await build(`Building ${folder}`, `--filter=./${folder}`);
