// What a command line reads and writes, checked before any work so that no file is lost.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { InputError } from '@screen/core';
import { realTarget } from './atomic-file';
import type { Command, Context } from './command';
import { checkEnding } from './endings';
import { FILE, flagName } from './flag';
import { fileError } from './messages';
import { outputPath } from './output';

interface NamedFile {
  /** For messages. */
  name: string;
  /** The same for every path to one file. A terminal, a pipe or a device has none: nothing is lost there. */
  identity: string | undefined;
}

/** Systems whose disks take `A.svg` for `a.svg`. */
const IGNORES_CASE = ['darwin', 'win32'].includes(process.platform);

/** Refuses an output that is an input or another output, that cannot be made, or that has a misleading name. */
export async function checkFiles(command: Command, context: Context<Record<string, unknown>>): Promise<void> {
  const { flags, args, io } = context;
  const input = (role: string, path: string) =>
    path === '-' ? redirected('standard input', io.stdin) : existing(`${role} ${JSON.stringify(path)}`, path);
  const inputs = args.map((path) => input('the input', path));
  const outputs: NamedFile[] = [];
  for (const [key, { placeholder, writes }] of Object.entries(command.flags)) {
    if (placeholder !== FILE) continue;
    for (const path of [flags[key] ?? []].flat() as string[]) {
      if (!writes) inputs.push(input(flagName(key), path));
      else if (outputPath({ output: path }) !== undefined) outputs.push(await output(flagName(key), path));
    }
  }
  for (const path of command.writes?.(args) ?? []) outputs.push(await output('the output', path));
  if (outputPath(flags) === undefined) outputs.push(redirected('standard output', io.stdout));

  for (const [i, { name, identity }] of outputs.entries()) {
    const same = identity && [...inputs, ...outputs.slice(0, i)].find((file) => file.identity === identity);
    if (same) throw new InputError(`${name} would overwrite ${same.name}: write to another file`);
  }
  const formats = command.flags.format?.placeholder?.split('|');
  if (formats) checkEnding(context, formats, 'plot' in command.flags);
}

async function output(role: string, path: string): Promise<NamedFile> {
  const name = `${role} ${JSON.stringify(path)}`;
  const stats = tryStat(() => statSync(path, { bigint: true }));
  if (stats?.isDirectory())
    throw new InputError(`cannot write ${JSON.stringify(path)}: it is a folder, not a file`);
  if (stats) return { name, identity: identityOf(stats) };
  const target = await realTarget(path).catch((error) => Promise.reject(fileError(error, 'write', path)));
  return { name, identity: IGNORES_CASE ? target.toLowerCase() : target };
}

function existing(name: string, path: string): NamedFile {
  return { name, identity: identityOf(tryStat(() => statSync(path, { bigint: true }))) };
}

function redirected(name: string, { fd }: { fd?: number }): NamedFile {
  return {
    name,
    identity: identityOf(fd === undefined ? fd : tryStat(() => fstatSync(fd, { bigint: true }))),
  };
}

/** A file that cannot be reached is reported by whatever opens it. */
function tryStat(stat: () => BigIntStats): BigIntStats | undefined {
  try {
    return stat();
  } catch {
    return undefined;
  }
}

function identityOf(stats: BigIntStats | undefined): string | undefined {
  return stats?.isFile() ? `${stats.dev}:${stats.ino}` : undefined;
}
