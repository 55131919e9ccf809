// Checks that every built package is fit to publish, and that the root, which a git URL installs, is in step with them.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { publint } from 'publint';
import { formatMessage } from 'publint/utils';
import { conclude, libraryDependencies, publishedFolders, ROOT, readManifest } from './workspace';

const root = readManifest(ROOT);

async function checkPackage(folder: string): Promise<string[]> {
  // Asking npm what it would pack takes half a second a package. It is `dist`, as checked below.
  // Without `exports`, as for the program, publint would read every file of the folder.
  const pack = readManifest(folder).exports ? false : 'npm';
  const { messages, pkg } = await publint({ pkgDir: folder, pack, strict: true });
  const faults = messages
    // Node does read `imports` from the nearest package.json, and the program finds its font so.
    .filter(
      ({ code, args }) =>
        !(code === 'NESTED_PACKAGE_JSON_FIELD_IGNORED' && JSON.stringify(args).includes('"imports"')),
    )
    .map((message) => formatMessage(message, pkg) ?? message.code);
  const entries: string[] = [pkg.bin ?? {}, ...Object.values(pkg.exports ?? {})].flatMap(Object.values);
  if (!isDeepStrictEqual(pkg.files, ['dist'])) faults.push('its "files" must be ["dist"]');
  if (entries.some((file) => !/^(\.\/)?dist\//.test(file))) faults.push('it has an entry outside dist');
  if (!pkg.scripts?.prepack)
    faults.push('it has no "prepack" script, so it could be packed without its code');
  if (pkg.version !== root.version) faults.push(`its version is not the root's, ${root.version}`);
  if (!existsSync(join(folder, 'README.md'))) faults.push('it has no README.md');
  return faults.map((fault) => `${pkg.name}: ${fault}`);
}

const faults = (await Promise.all(publishedFolders().map(checkPackage))).flat();
const needed = { ...libraryDependencies(), ...readManifest(join(ROOT, 'apps', 'cli')).dependencies };
if (!isDeepStrictEqual(root.dependencies, needed)) {
  faults.push(
    `an install from a git URL gets only the root's dependencies: they must be ${JSON.stringify(needed)}`,
  );
}
if (!readFileSync(join(ROOT, 'CITATION.cff'), 'utf8').includes(`\nversion: ${root.version}\n`)) {
  faults.push(`CITATION.cff does not give the version ${root.version}`);
}
conclude(faults, 'Every package is fit to publish.');
