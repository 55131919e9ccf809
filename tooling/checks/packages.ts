// Checks that every built package is fit to publish.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { conclude, publishedFolders, ROOT, readManifest } from './workspace';

async function checkPackage(folder: string): Promise<string[]> {
  const { messages, pkg } = await publint({ pkgDir: folder, pack: 'npm', strict: true });
  const faults = messages.map((message) => formatMessage(message, pkg) ?? message.code);
  if (!existsSync(join(folder, 'README.md'))) faults.push('it has no README.md');
  return faults.map((fault) => `${pkg.name}: ${fault}`);
}

const faults = (await Promise.all(publishedFolders().map(checkPackage))).flat();
if (
  !isDeepStrictEqual(readManifest(ROOT).dependencies, readManifest(join(ROOT, 'apps', 'cli')).dependencies)
) {
  faults.push('package.json needs the dependencies of apps/cli: an install from a git URL gets only its own');
}
conclude(faults, 'Every package is fit to publish.');
