// `npm run release` builds everything, and writes the files of a release to the folder `release`.

import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build, prepareWorkspace, ROOT, runWithProgress } from './workspace.mjs';

await prepareWorkspace();
await build('Building');
await runWithProgress('Packing', ['tsx', 'tooling/release/pack.ts']);
for (const file of readdirSync(join(ROOT, 'release'))) console.log(`release/${file}`);
