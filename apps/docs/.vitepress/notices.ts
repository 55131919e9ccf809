import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { NOTICES, noticesFor } from '../../../tooling/build/notices';

const bundled = new Set<string>();

/** A plug-in for the bundles of the pages and of their workers. */
export const noteBundledFiles = () => ({
  name: 'note-bundled-files',
  renderChunk(_: string, { moduleIds }: { moduleIds: string[] }) {
    // Rollup marks the modules that it makes up with a NUL.
    for (const id of moduleIds) if (!id.startsWith('\0')) bundled.add(id);
    return null;
  },
});

export function writeSiteNotices(site: string): void {
  writeFileSync(join(site, NOTICES), noticesFor([...bundled]));
}
