// The rows of the suite `everyday`: for each, the command line of its nth case.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLink } from '@screen/scintillation';
import { everydayLink, everydayScreen, flagsOf, radioLink } from './cases';
import type { Program } from './program';

/** Screens in one table for `batch`. */
export const BATCH_ROWS = 500;

export interface Setting {
  readonly seed: number;
  /** Where the programs run. */
  readonly folder: string;
  /** Makes the records, so that they stay the same from one commit to the next. */
  readonly baseline: Program;
}

export interface Work {
  readonly title: string;
  /** How many cases, unless `--cases` says. */
  readonly cases: number;
  /** Writes any file that the case needs. */
  args(index: number, setting: Setting): string[];
}

const words = (text: string) => text.split(' ');

function fitWork(components: 1 | 2, title: string): Work {
  return {
    title,
    cases: 12,
    args(index, { seed, baseline }) {
      const { p1, p2 } = everydayScreen(seed, index);
      const shape =
        components === 1
          ? { index1d: (p1 + p2) / 2, breakScale: undefined }
          : { index1d: [p1, p2], breakScale: 1000 };
      const link = flagsOf(radioLink(seed, index, { frequency: 'L1', ...shape, outerScale: undefined }));
      const record = words(`--dim 1 --duration 240 --rate 50 --cn0 50 --seed ${index} -o record.csv`);
      const { status, stderr } = baseline(['simulate', ...link, ...record]);
      if (status !== 0) throw new Error(`no record to fit: ${stderr}`);
      return words(`fit record.csv --column intensity --components ${components} --threads 1`);
    },
  };
}

function simulateArgs(seed: number, index: number, fixed: object, record: string): string[] {
  const link = flagsOf(radioLink(seed, index, fixed));
  return ['simulate', ...link, ...words(`${record} --rate 100 --seed ${index} -o signal.npy`)];
}

export const WORK: Record<string, Work> = {
  link: {
    title: '`link` with its decorrelation time',
    cases: 100,
    args: (index, { seed }) => ['link', ...flagsOf(everydayLink(seed, index))],
  },
  spectrum: {
    title: 'its temporal spectrum, 100 points',
    cases: 20,
    args(index, { seed }) {
      const link = everydayLink(seed, index);
      // From a hundredth to ten cycles in a Fresnel time.
      const time = createLink(link).channels[0].oneDimensional.fresnelTime as number;
      const [low, high] = [0.01, 10].map((cycles) => (cycles / time).toPrecision(3));
      return ['link', ...flagsOf(link), '--spectrum', `${low}..${high}:100:log`];
    },
  },
  fit1: fitWork(1, '`fit` of 240 s at 50 Hz, one component'),
  fit2: fitWork(2, 'the same, two components'),
  simulate: {
    title: '`simulate --dim 1`: 3000 s at 100 Hz, three carriers',
    cases: 12,
    args: (index, { seed }) =>
      simulateArgs(seed, index, { frequency: ['L1', 'L2', 'L5'] }, '--dim 1 --duration 3000'),
  },
  plane: {
    title: '`simulate --dim 2`: 300 s at 100 Hz, round irregularities',
    cases: 12,
    args: (index, { seed }) =>
      simulateArgs(seed, index, { frequency: 'L1', axialRatio: 1 }, '--dim 2 --duration 300'),
  },
  batch: {
    title: `\`batch\`: S4 of ${BATCH_ROWS} two-component screens`,
    cases: 12,
    args(index, { seed, folder }) {
      const screens = Array.from({ length: BATCH_ROWS }, (_, row) =>
        everydayScreen(seed, index * BATCH_ROWS + row),
      );
      const lines = [Object.keys(screens[0]), ...screens.map(Object.values)];
      writeFileSync(join(folder, 'screens.csv'), lines.map((cells) => `${cells}\n`).join(''));
      return words('batch screens.csv --threads 1');
    },
  },
};
