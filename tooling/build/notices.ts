// The licences of other people's code that a bundle holds. They ask to be passed on with it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Plugin } from 'esbuild';

export const NOTICES = 'THIRD-PARTY-NOTICES.txt';

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const LICENCE_FILE = /^(licen[cs]e|notice|copying)/i;

/** The notices of the packages that these files belong to. A text that several share stands once. */
export function noticesFor(files: string[]): string {
  const folders = new Set(
    files.flatMap((file) => PACKAGE_FOLDER.exec(file.replaceAll('\\', '/'))?.[0] ?? []),
  );
  const namesByText = new Map<string, string[]>();
  for (const folder of [...folders].sort()) {
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    for (const text of licenceTexts(folder)) {
      namesByText.set(text, [...(namesByText.get(text) ?? []), `${name} ${version}`]);
    }
  }
  const rule = '='.repeat(80);
  return [...namesByText]
    .map(([text, names]) => `${rule}\n${names.join('\n')}\n${rule}\n\n${text}\n\n`)
    .join('');
}

function licenceTexts(folder: string): string[] {
  const read = (file: string) => readFileSync(join(folder, file), 'utf8').trim();
  const files = readdirSync(folder);
  const texts = files.filter((file) => LICENCE_FILE.test(file)).map(read);
  if (texts.length) return texts;
  const readme = files.find((file) => /^readme/i.test(file));
  const section = readme && /^#+ licen[cs]e[\s\S]*/im.exec(read(readme))?.[0];
  const { license } = JSON.parse(read('package.json'));
  if (!section && !license) throw new Error(`${folder} states no licence, so it cannot be bundled`);
  return [section || `Licence: ${license}`];
}

/** Writes the notices beside a bundle. `copied` are files that are shipped with it, but not compiled. */
export function writeNotices(copied: string[] = []): Plugin {
  return {
    name: 'notices',
    setup({ initialOptions, onEnd }) {
      initialOptions.metafile = true;
      onEnd(({ metafile }) => {
        const bundled = Object.values(metafile?.outputs ?? {})
          .flatMap(({ inputs }) => Object.entries(inputs))
          .flatMap(([file, { bytesInOutput }]) => (bytesInOutput > 0 ? resolve(file) : []));
        const notices = noticesFor([...bundled, ...copied]);
        if (!notices) return;
        mkdirSync(initialOptions.outdir as string, { recursive: true });
        writeFileSync(join(initialOptions.outdir as string, NOTICES), notices);
      });
    },
  };
}
