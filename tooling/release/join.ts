// Copies the built libraries into the root's `dist`, where they import each other by path. That makes them one package,
// which needs no registry to find its parts, and still has one copy of each class.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { libraryFolders, ROOT } from '../checks/workspace';

const DIST = join(ROOT, 'dist');
const SIBLING = /(?<=(?:from |import\(?\s?)['"])@screen\/([a-z-]+)(?:\/(internal))?(?=['"])/g;

rmSync(DIST, { recursive: true, force: true });
for (const folder of libraryFolders()) {
  cpSync(join(folder, 'dist'), join(DIST, basename(folder)), { recursive: true });
}
for (const name of readdirSync(DIST, { recursive: true, encoding: 'utf8' })) {
  if (!/\.[jt]s$/.test(name)) continue;
  const file = join(DIST, name);
  const top = relative(dirname(file), DIST).replaceAll(sep, '/');
  const toPath = (_: string, library: string, entry = 'index') => `${top}/${library}/${entry}.js`;
  writeFileSync(file, readFileSync(file, 'utf8').replace(SIBLING, toPath));
}
