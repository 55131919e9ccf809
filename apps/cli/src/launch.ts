#!/usr/bin/env node
// Becomes dist/main.js. Compiling the bundle would be a third of a short call, so this keeps V8's bytecode of it.
import { accessSync, constants, existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { isMainThread } from 'node:worker_threads';

// Optimising is up to a third of a call of a second. With a sixth of the usual inlining the whole call is a tenth faster.
if (isMainThread) setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');

const bundle = join(__dirname, 'program.js');
const cache = join(__dirname, `program-${process.versions.v8}-${process.platform}-${process.arch}.cache`);

const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;
// tsup.config.ts has the bundle use these names for `import()` and `import.meta.url`, which a Script lacks.
const source = `(function (require, importModule, bundleUrl) {${readFileSync(bundle, 'utf8')}\n})`;
const script = new Script(source, { filename: bundle, cachedData });

function saveBytecode(): void {
  const partial = `${cache}.${process.pid}`;
  try {
    accessSync(__dirname, constants.W_OK);
    writeFileSync(partial, script.createCachedData(), { flush: true });
    renameSync(partial, cache);
  } catch {
    // A read-only install works as well without it, and starts a little slower.
    if (existsSync(partial)) rmSync(partial);
  }
}

// At exit, so that it holds the functions that were compiled on the way.
if (!cachedData && isMainThread) process.once('exit', saveBytecode);
script.runInThisContext()(require, (name: string) => import(name), pathToFileURL(bundle).href);
