import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { preview } from 'vite';

const SITE = fileURLToPath(new URL('..', import.meta.url));
/** The build is not told of it. */
const SUB_PATH = '/any/where';
const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** The program that CHROMIUM names, or else the first on PATH. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (
    process.env.CHROMIUM || NAMES.flatMap((name) => folders.map((at) => join(at, name))).find(existsSync)
  );
}

/** Builds the explorer as it is shipped, and serves it under a sub-path on a free port of this machine. */
export async function serveExplorer() {
  const outDir = await mkdtemp(join(tmpdir(), 'phase-screen-site-'));
  const vitepress = dirname(createRequire(import.meta.url).resolve('vitepress/package.json'));
  await promisify(execFile)(
    process.execPath,
    [join(vitepress, 'bin/vitepress.js'), 'build', '--outDir', outDir],
    {
      cwd: SITE,
      env: { ...process.env, NODE_ENV: 'production', EXPLORER_ONLY: '1' },
    },
  );
  const server = await preview({
    configFile: false,
    base: SUB_PATH,
    build: { outDir },
    preview: { host: '127.0.0.1', port: 0 },
  });
  return {
    address: `http://127.0.0.1:${server.httpServer.address().port}${SUB_PATH}`,
    async close() {
      await server.close();
      await rm(outDir, { recursive: true });
    },
  };
}

export async function launch(executablePath) {
  const { chromium } = await import('playwright-core');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
