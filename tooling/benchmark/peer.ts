import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fastest } from './timing';

/** One cheap wavenumber: the program starts, opens its files and does next to no arithmetic. */
const START_UP = [1, 2.5, 2.5, 1, 0, 0, 1000];
const BATCH_MS = 60;
/** Only the shell can report the CPU time of its children. */
const LOOP = 'n=$1; shift; for ((i = 0; i < n; i++)); do "$@" >/dev/null || exit; done; times';

/** Times the C program `ispectrum`, each set of arguments once. */
export function peerTimer(program: string): (...args: number[]) => number {
  const known = new Map<string, number>();
  function total(args: number[]): number {
    let milliseconds = known.get(args.join());
    if (milliseconds === undefined) {
      const repeats = Math.ceil(BATCH_MS / Math.max(1, cpuMilliseconds(program, args, 1)));
      milliseconds = fastest(() => cpuMilliseconds(program, args, repeats)) / repeats;
      known.set(args.join(), milliseconds);
    }
    return milliseconds;
  }
  return (...args) => total(args) - total(START_UP);
}

function cpuMilliseconds(program: string, args: number[], repeats: number): number {
  const cwd = mkdtempSync(join(tmpdir(), 'ispectrum-'));
  try {
    const command = ['--norc', '-c', LOOP, 'bash', String(repeats), program, ...args.map(String)];
    const output = execFileSync('bash', command, {
      cwd,
      encoding: 'utf8',
      env: { LC_ALL: 'C', PATH: process.env.PATH },
    });
    const [user, system] = [...output.matchAll(/(\d+)m([\d.]+)s/g)]
      .slice(-2)
      .map(([, minutes, seconds]) => 60 * Number(minutes) + Number(seconds));
    return 1000 * (user + system);
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
