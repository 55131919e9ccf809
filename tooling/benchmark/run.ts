// Bundles each suite as the product is bundled, and runs it in a process of its own.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'tsup';
import type { Options } from './suite';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = resolve(here, '../..');
const SUITES = readdirSync(join(here, 'suites')).map((file) => file.replace(/\.ts$/, ''));
const USAGE = `usage: npm run bench -- [--ispectrum PATH] [${SUITES.join('|')}]...
  for everyday: [--baseline CHECKOUT] [--rows NAME,...] [--cases N] [--seed K]`;

/** A path from where the user is, once `needed` is seen to be there. */
function readPath(path: string | undefined, needed: string, mode: number): string | undefined {
  if (path === undefined) return undefined;
  const absolute = resolve(process.env.INIT_CWD ?? '.', path);
  accessSync(join(absolute, needed), mode);
  return absolute;
}

function readCount(name: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^[1-9]\d{0,5}$/.test(text)) return Number(text);
  throw new Error(`--${name} ${text} is not allowed: it must be a whole number from 1 to 999999`);
}

function readArguments() {
  try {
    const text = { type: 'string' } as const;
    const { values, positionals } = parseArgs({
      options: { ispectrum: text, baseline: text, rows: text, cases: text, seed: text },
      allowPositionals: true,
    });
    const unknown = positionals.find((name) => !SUITES.includes(name));
    if (unknown) throw new Error(`there is no suite named ${unknown}`);
    const options: Options = {
      ispectrum: readPath(values.ispectrum, '', constants.X_OK),
      baseline: readPath(values.baseline, 'apps/cli/dist/main.js', constants.R_OK),
      rows: values.rows?.split(','),
      cases: readCount('cases', values.cases),
      seed: readCount('seed', values.seed),
    };
    return { options, names: positionals.length > 0 ? positionals : SUITES };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

async function run(name: string, options: Options, folder: string): Promise<void> {
  const entry = join(folder, `${name}.ts`);
  writeFileSync(
    entry,
    `import { runSuite } from '../../run-suite';
    import suite from '../../suites/${name}';
    await runSuite(suite, ${JSON.stringify(root)}, ${JSON.stringify(options)});`,
  );
  await build({
    entry: { [name]: entry },
    outDir: folder,
    config: false,
    tsconfig: join(root, 'tsconfig.json'),
    format: 'esm',
    target: 'node20',
    noExternal: [/./],
    // Bundled CommonJS dependencies may require Node's own modules.
    banner: { js: "const require = (await import('node:module')).createRequire(import.meta.url);" },
    silent: true,
  });
  const { status } = spawnSync(process.execPath, [join(folder, `${name}.js`)], { stdio: 'inherit' });
  if (status !== 0) throw new Error('it stopped early');
}

const { options, names } = readArguments();
console.log(`Node ${process.versions.node} on ${cpus()[0]?.model.trim()}, ${cpus().length} cores.\n`);
mkdirSync(join(here, 'dist'), { recursive: true });
const folder = mkdtempSync(join(here, 'dist', 'run-'));
for (const name of names) {
  await run(name, options, folder).catch((error: Error) => {
    console.error(`suite ${name}: ${error.message}`);
    process.exitCode = 1;
  });
}
rmSync(folder, { recursive: true });
