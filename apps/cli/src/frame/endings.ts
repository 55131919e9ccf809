import { extname } from 'node:path';
import { InputError } from '@screen/core';
import type { Context } from './command';

export const GZIP = /\.gz$/i;

/** The values of `--format`, by the endings that stand for them. */
const FORMATS = new Map([
  ['csv', 'csv'],
  ['json', 'json'],
  ['npy', 'npy'],
  ['cf32', 'cf32'],
  ['fc32', 'cf32'],
  ['cfile', 'cf32'],
] as const);

const FIGURES = 'png svg svgz pdf eps ps jpg jpeg gif tif tiff webp bmp'.split(' ');
const ARCHIVES = 'zip tar tgz bz2 xz zst lz4 7z rar z gz'.split(' ');
const OTHER_DATA = [
  ...'xlsx xlsm xls ods docx html htm xml yaml yml toml tsv jsonl ndjson'.split(' '),
  ...'fits fts mat h5 hdf hdf5 he5 nc nc4 cdf parquet feather arrow npz pkl pickle rds sav'.split(' '),
  ...'sqlite db wav sigmf sigmf-data cf64 fc64 cs8 cs16 sc8 sc16 cu8'.split(' '),
];
/** These promise bytes, and do not say which. */
const BINARY = ['bin', 'raw', 'iq'];

function endingOf(path: string): string {
  return extname(path.replace(GZIP, '')).slice(1).toLowerCase();
}

/** The format that a file's name stands for, compressed or not. */
export function formatOfName(path: string) {
  return FORMATS.get(endingOf(path) as 'csv');
}

/** Refuses an `--output` whose ending promises what the command, which has these `formats`, will not write. */
export function checkEnding(
  { flags: { output, format }, warn }: Context<{ output?: string; format?: string }>,
  formats: readonly string[],
  canPlot: boolean,
): void {
  if (output === undefined) return;
  const [ending, promised] = [endingOf(output), formatOfName(output)];
  const given = `--output = ${JSON.stringify(output)}`;
  const foreign = [...FIGURES, ...ARCHIVES, ...OTHER_DATA].includes(ending);
  if (foreign || (promised ? !formats.includes(promised) : BINARY.includes(ending) && !format)) {
    const endings = formats.filter((each) => each !== 'table').map((each) => `.${each}`);
    const advice = BINARY.includes(ending)
      ? '; or give --format'
      : canPlot && FIGURES.includes(ending)
        ? '; --plot draws a figure'
        : '';
    throw new InputError(
      `${given} is not allowed: .${ending} promises another format. ` +
        `End it in ${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}, and add .gz to compress it${advice}`,
    );
  }
  if (promised && format && format !== promised) {
    warn(`${given} will hold ${format}, not ${promised}: rename it, or leave out --format`);
  }
}
