// Builds of the program, and what one call of it costs.
import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** The release that everyday work is compared with. */
export const BASELINE = '6c5d7b3';

const STARTS = 9;
const REPORT = `process.on('exit', () => require('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())));`;

export interface Call {
  /** CPU time, of the compiler's and the garbage collector's threads too, less the program's start-up. */
  readonly seconds: number;
  readonly megabytes: number;
  /** 0 if it converged, 1 if it missed a tolerance, 2 if it refused the case. */
  readonly status: number;
  readonly stderr: string;
}

export type Program = (args: string[]) => Call;

/** Clones the baseline into `folder`, builds it, and returns the root of that checkout. */
export function buildBaseline(root: string, folder: string): string {
  const checkout = join(folder, BASELINE);
  const run = (file: string, ...args: string[]) => execFileSync(file, args, { stdio: ['ignore', 2, 2] });
  run('git', 'clone', '--quiet', '--no-checkout', root, checkout);
  run('git', '-C', checkout, 'checkout', '--quiet', '--detach', BASELINE);
  run(process.execPath, join(checkout, 'tooling/bootstrap/start.mjs'), '--version');
  return checkout;
}

/** The program of a built checkout. It runs in `folder`. */
export function programOf(checkout: string, folder: string): Program {
  const reporter = join(folder, 'report.cjs');
  writeFileSync(reporter, REPORT);
  const whole: Program = (args) => {
    const command = ['--require', reporter, join(checkout, 'apps/cli/dist/main.js'), ...args];
    const { status, stderr, output } = spawnSync(process.execPath, command, {
      cwd: folder,
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    });
    // Node ends with status 1 too, after the stack of an uncaught error.
    if (status === null || !output[3] || /^Node\.js v/m.test(stderr)) {
      throw new Error(`node ${command.join(' ')} crashed: ${stderr}`);
    }
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]);
    return { seconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, status, stderr };
  };
  const startUp = median(Array.from({ length: STARTS }, () => whole(['--version']).seconds));
  return (args) => {
    const call = whole(args);
    return { ...call, seconds: call.seconds - startUp };
  };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
