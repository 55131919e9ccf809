// Compares independent routes on seeded random screens, and prints each case on which they differ.
// It fails if an answer is missing or wrong, or if more than 1 % fail any other check.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, requireNumber } from '@screen/core';
import type { Dimension } from '@screen/structure';
import { type Case, FAMILIES, type Family, randomCases } from './accuracy/cases';
import { type Trial, tryCase } from './accuracy/checks';
import { Summary } from './accuracy/summary';

const USAGE =
  'Usage: npm run validate -- accuracy [--cases 2000] [--seed 1] [--dim 1|2] [--minutes 30] [--workers 1] ' +
  '[--sampling corners|uniform] [--families single,two-component,cut-off,anisotropic] [--out FILE.json]';

const SLOW_SECONDS = 2;
/** So that an interrupted campaign keeps what it found. */
const SAVE_EVERY = 100;

function readSettings() {
  const text = (fallback?: string) => ({ type: 'string', default: fallback }) as const;
  const { values } = parseArgs({
    options: {
      cases: text('2000'),
      seed: text('1'),
      dim: text('1'),
      minutes: text('30'),
      workers: text('1'),
      sampling: text('corners'),
      families: text(FAMILIES.join()),
      out: text(),
    },
  });
  if (values.sampling !== 'corners' && values.sampling !== 'uniform') {
    throw new InputError(`sampling = ${values.sampling} is not allowed: it must be corners or uniform`);
  }
  const families = String(values.families).split(',') as Family[];
  const drawable = families.some((family) => values.dim === '2' || family !== 'anisotropic');
  if (!drawable || families.some((family) => !FAMILIES.includes(family))) {
    throw new InputError(
      `families = ${values.families} is not allowed: choose from ${FAMILIES.join(', ')} (with dim 2)`,
    );
  }
  return {
    cases: requireNumber('cases', Number(values.cases), { min: 1, integer: true }),
    minutes: requireNumber('minutes', Number(values.minutes), { above: 0 }),
    workers: requireNumber('workers', Number(values.workers), { min: 1, max: 64, integer: true }),
    out: values.out,
    sampling: {
      dim: requireNumber('dim', Number(values.dim), { min: 1, max: 2, integer: true }) as Dimension,
      seed: requireNumber('seed', Number(values.seed), { min: 0, below: 2 ** 31, integer: true }),
      corners: values.sampling === 'corners',
      families,
    },
  };
}

type Settings = ReturnType<typeof readSettings>;

interface Outcome {
  readonly sample: Case;
  readonly trials: Trial[];
  readonly seconds: number;
}

/** Every worker draws the same cases, and tries its own share of them. */
async function work({ cases, minutes, workers, sampling }: Settings, share: number): Promise<void> {
  const deadline = Date.now() + 60_000 * minutes;
  let index = 0;
  for (const sample of randomCases(sampling)) {
    if (++index > cases || Date.now() > deadline) break;
    // Shares go by sevens, since the slow checks fall on round numbers.
    if (Math.floor(index / 7) % workers !== share) continue;
    const start = process.cpuUsage();
    const trials = tryCase(sample, index);
    const outcome: Outcome = { sample, trials, seconds: process.cpuUsage(start).user / 1e6 };
    await new Promise((sent) => process.send?.(outcome, sent));
  }
  process.disconnect?.();
}

async function runCampaign({ workers, out, sampling }: Settings): Promise<boolean> {
  const summary = new Summary(sampling);
  const record = ({ sample, trials, seconds }: Outcome) => {
    if (seconds > SLOW_SECONDS) console.log(`slow, ${seconds.toFixed(1)} s: ${JSON.stringify(sample)}`);
    summary.add(sample, trials);
    if (out && summary.cases % SAVE_EVERY === 0) save(summary, out);
    for (const { quantity, findings } of trials) {
      const where = JSON.stringify({
        ...sample.model,
        mu: quantity === 'spectrum' ? sample.mu : undefined,
        direction: sample.direction || undefined,
      });
      for (const { check, fault } of findings)
        if (fault) console.log(`not ${check}: ${quantity} ${where}: ${fault}`);
    }
  };
  const exits = await Promise.all(
    Array.from({ length: workers }, (_, share) => {
      const env = { ...process.env, CAMPAIGN_SHARE: String(share) };
      return once(
        fork(new URL(import.meta.url), process.argv.slice(2), { env }).on('message', record),
        'close',
      );
    }),
  );
  console.log(`${summary.cases} cases`);
  console.table(summary.byFamily());
  console.table(summary.checks, ['check', 'tried', 'failed']);
  if (out) save(summary, out);
  if (exits.some(([status]) => status !== 0)) return false;
  return summary.checks.every(
    ({ check, tried, failed }) => failed <= (check === 'answered' || check === 'right' ? 0 : tried / 100),
  );
}

function save(summary: Summary, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, `${JSON.stringify(summary)}\n`);
  renameSync(`${path}.part`, path);
}

let settings: Settings | undefined;
try {
  settings = readSettings();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
}
const share = process.env.CAMPAIGN_SHARE;
if (!settings) process.exitCode = 2;
else if (share) await work(settings, Number(share));
else process.exitCode = (await runCampaign(settings)) ? 0 : 1;
