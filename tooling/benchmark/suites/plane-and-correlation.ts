import { correlationLength, s4 } from '@screen/scintillation';
import { type Job, measure } from '../solver-jobs';
import { ratio, type Suite, TWO_COMPONENTS } from '../suite';

const SINGLE = { dim: 2, U: 1, p: 3.5 } as const;
const BROKEN = { ...TWO_COMPONENTS, dim: 2, p1: TWO_COMPONENTS.p1 + 1, p2: TWO_COMPONENTS.p2 + 1 } as const;

const JOBS: [work: string, job: Job][] = [
  ['S4, isotropic single law', (options) => [s4(SINGLE, options)]],
  ['S4, isotropic two components', (options) => [s4(BROKEN, options)]],
  ['S4, single law, axial ratio 5', (options) => [s4({ ...SINGLE, axialRatio: 5 }, options)]],
  ['S4, single law, axial ratio 50', (options) => [s4({ ...SINGLE, axialRatio: 50 }, options)]],
  ['correlation length, dim 1, single law', (options) => [correlationLength({ U: 1, p: 2.5 }, options)]],
  ['correlation length, dim 1, two components', (options) => [correlationLength(TWO_COMPONENTS, options)]],
];

const suite: Suite = (bench) => [
  {
    title: 'Two-dimensional screens and correlation lengths',
    columns: ['work', 'ms', 'in ispectrum units', 'against plain TypeScript', 'evaluations', 'ns each'],
    rows: JOBS.map(([work, job]) => {
      const { milliseconds, againstPlain, evaluations, nanosecondsEach } = measure(bench, job);
      return [
        work,
        milliseconds,
        ratio(milliseconds, bench.peerUnit()),
        againstPlain,
        evaluations,
        nanosecondsEach,
      ];
    }),
    note:
      'The unit is the time of ispectrum for the two-component S4 in one dimension. ' +
      'The screens are those of the one-dimensional spectra, with each slope greater by 1 in two dimensions.',
  },
];

export default suite;
