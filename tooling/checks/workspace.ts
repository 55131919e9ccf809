import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export interface Manifest {
  name: string;
  version: string;
  description?: string;
  private?: boolean;
  files?: string[];
  exports?: Record<string, unknown>;
  scripts?: Record<string, string>;
  devDependencies?: Record<string, string>;
  dependencies?: Record<string, string>;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The folders of the `@screen/*` packages, private ones too. */
export function packageFolders(root = ROOT): string[] {
  return readdirSync(join(root, 'packages'))
    .sort()
    .map((name) => join(root, 'packages', name));
}

/** The folders of the libraries that are published. */
export function libraryFolders(root = ROOT): string[] {
  return packageFolders(root).filter((folder) => !readManifest(folder).private);
}

/** The folders of all that is published. */
export function publishedFolders(root = ROOT): string[] {
  return [...libraryFolders(root), join(root, 'apps', 'cli')];
}

/** What the libraries together need of other people's packages. */
export function libraryDependencies(): Record<string, string> {
  const all = libraryFolders().flatMap((folder) => Object.entries(readManifest(folder).dependencies ?? {}));
  return Object.fromEntries(all.filter(([name]) => !name.startsWith('@screen/')).sort());
}

/** Ends a check: with its faults and a failure, or with what it found to hold. */
export function conclude(faults: string[], success: string): void {
  for (const fault of faults) console.error(fault);
  if (faults.length) process.exitCode = 1;
  else console.log(success);
}
