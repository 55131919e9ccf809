// Compares independent routes on seeded random screens, and prints each case on which they differ.
// It fails if an answer is missing or wrong, or if more than 1 % fail any other check.
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { InputError, requireNumber } from '@screen/core';
import type { Dimension } from '@screen/structure';
import { FAMILIES, type Family, randomCases } from './accuracy/cases';
import { tryCase } from './accuracy/checks';
import { Summary } from './accuracy/summary';

const USAGE =
  'Usage: npm run validate -- accuracy [--cases 2000] [--seed 1] [--dim 1|2] [--minutes 30] ' +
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
    out: values.out,
    sampling: {
      dim: requireNumber('dim', Number(values.dim), { min: 1, max: 2, integer: true }) as Dimension,
      seed: requireNumber('seed', Number(values.seed), { min: 0, below: 2 ** 31, integer: true }),
      corners: values.sampling === 'corners',
      families,
    },
  };
}

function runCampaign({ cases, minutes, out, sampling }: ReturnType<typeof readSettings>): boolean {
  const deadline = Date.now() + 60_000 * minutes;
  const summary = new Summary(sampling);
  for (const sample of randomCases(sampling)) {
    if (summary.cases >= cases || Date.now() > deadline) break;
    const start = process.cpuUsage();
    const trials = tryCase(sample, summary.cases + 1);
    const seconds = process.cpuUsage(start).user / 1e6;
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
  }
  console.log(`${summary.cases} cases`);
  console.table(summary.byFamily());
  console.table(summary.checks, ['check', 'tried', 'failed']);
  if (out) save(summary, out);
  return summary.checks.every(
    ({ check, tried, failed }) => failed <= (check === 'answered' || check === 'right' ? 0 : tried / 100),
  );
}

function save(summary: Summary, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.part`, `${JSON.stringify(summary)}\n`);
  renameSync(`${path}.part`, path);
}

let settings: ReturnType<typeof readSettings> | undefined;
try {
  settings = readSettings();
} catch (error) {
  console.error(`${(error as Error).message}\n${USAGE}`);
}
process.exitCode = !settings ? 2 : runCampaign(settings) ? 0 : 1;
