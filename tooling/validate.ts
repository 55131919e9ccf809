// `npm run validate -- NAME [ARGS]` runs tooling/validation/NAME.ts.
import { readdirSync } from 'node:fs';

const folder = new URL('validation/', import.meta.url);
const names = readdirSync(folder).flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
const [name] = process.argv.splice(2, 1);

if (names.includes(name)) await import(new URL(`${name}.ts`, folder).href);
else {
  console.error(`Usage: npm run validate -- NAME [ARGS], where NAME is one of ${names.join(', ')}`);
  process.exitCode = 2;
}
