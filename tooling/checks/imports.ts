// Checks that imports point one way, between packages and within each, that the libraries use nothing of Node,
// and that each dependency is used.
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, relative, sep } from 'node:path';
import { importCircles, importsOf, libraryFaults, packageOf } from './import-rules';
import { conclude, packageFolders, ROOT, readManifest } from './workspace';

function sources(folder: string) {
  return readdirSync(join(folder, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => ({
      path: `src/${file.replaceAll(sep, '/')}`,
      text: readFileSync(join(folder, 'src', file), 'utf8'),
    }));
}

function checkLibrary(folder: string): string[] {
  const library = basename(folder);
  const manifest = readManifest(folder);
  const dependencies = Object.keys(manifest.dependencies ?? {});
  // A sibling may not be bundled: its classes would exist twice.
  const bundled = Object.keys(manifest.devDependencies ?? {}).filter((name) => !name.startsWith('@screen/'));
  const files = sources(folder);
  const used = new Set(files.flatMap(({ text }) => importsOf(text).map(packageOf)));
  return [
    ...files.flatMap(({ path, text }) =>
      libraryFaults(library, path, text, [...dependencies, ...bundled]).map(
        (fault) => `packages/${library}/${path}: ${fault}`,
      ),
    ),
    ...dependencies
      .filter((name) => !used.has(name))
      .map((name) => `packages/${library}: depends on ${name}, and never imports it`),
  ];
}

/** The program asks the libraries only what any user could, but shares its handling of input with the explorer. */
const SHARED_WITH_PROGRAM = [
  '@screen/core/internal',
  '@screen/estimate/internal',
  '@screen/formats/internal',
  '@screen/link/internal',
  '@screen/sky/internal',
];

function checkProgram(): string[] {
  return sources(join(ROOT, 'apps', 'cli')).flatMap(({ path, text }) =>
    importsOf(text)
      .filter((specifier) => !SHARED_WITH_PROGRAM.includes(specifier))
      .filter((specifier) => /^@screen\/.*\/|\/(packages|tooling|docs)\//.test(specifier))
      .map((specifier) => `apps/cli/${path}: imports ${specifier}, which is not public`),
  );
}

function checkCircles(folder: string): string[] {
  return importCircles(sources(folder)).map(
    (circle) => `${relative(ROOT, folder)}: a circle of imports, ${circle.join(' → ')}`,
  );
}

const circles = [...packageFolders(), join(ROOT, 'apps', 'cli'), join(ROOT, 'apps', 'docs')].flatMap(
  checkCircles,
);
conclude(
  [...packageFolders().flatMap(checkLibrary), ...checkProgram(), ...circles],
  'Imports point the right way.',
);
