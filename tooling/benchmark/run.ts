// Bundles each suite as the product is bundled, and runs it in a process of its own.
import { spawnSync } from 'node:child_process';
import { accessSync, constants, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'tsup';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = resolve(here, '../..');
const SUITES = readdirSync(join(here, 'suites')).map((file) => file.replace(/\.ts$/, ''));
const USAGE = `usage: npm run bench -- [--ispectrum PATH] [${SUITES.join('|')}]...`;

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      options: { ispectrum: { type: 'string' } },
      allowPositionals: true,
    });
    const unknown = positionals.find((name) => !SUITES.includes(name));
    if (unknown) throw new Error(`there is no suite named ${unknown}`);
    const ispectrum = values.ispectrum && resolve(process.env.INIT_CWD ?? '.', values.ispectrum);
    if (ispectrum) accessSync(ispectrum, constants.X_OK);
    return { ispectrum, names: positionals.length > 0 ? positionals : SUITES };
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}

async function run(name: string, ispectrum: string | undefined, folder: string): Promise<void> {
  const entry = join(folder, `${name}.ts`);
  writeFileSync(
    entry,
    `import { runSuite } from '../../run-suite';
    import suite from '../../suites/${name}';
    await runSuite(suite, ${JSON.stringify(root)}, ${JSON.stringify(ispectrum)});`,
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

const { ispectrum, names } = readArguments();
console.log(`Node ${process.versions.node} on ${cpus()[0]?.model.trim()}, ${cpus().length} cores.\n`);
mkdirSync(join(here, 'dist'), { recursive: true });
const folder = mkdtempSync(join(here, 'dist', 'run-'));
for (const name of names) {
  await run(name, ispectrum, folder).catch((error: Error) => {
    console.error(`suite ${name}: ${error.message}`);
    process.exitCode = 1;
  });
}
rmSync(folder, { recursive: true });
