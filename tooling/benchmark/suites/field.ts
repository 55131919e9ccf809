import {
  coherenceBandwidth,
  coherenceLength,
  correlationLength,
  delayProfile,
  type PowerLawOptions,
  sigmaPhi,
} from '@screen/scintillation';
import { ratio, type Suite } from '../suite';

const SCREENS: Record<string, PowerLawOptions> = {
  'a line with two components': { U: 5, p1: 2.45, p2: 3.7, mu0: 0.55 },
  "Kolmogorov's plane": { dim: 2, U: 5, p: 11 / 3 },
  'rods with an outer scale': { dim: 2, U: 5, p: 4.2, muOuter: 0.05, axialRatio: 50 },
};
const DELAYS = Array.from({ length: 100 }, (_, k) => 0.03 * 1e3 ** (k / 99));

const suite: Suite = (bench) => {
  const rows = Object.entries(SCREENS).map(([name, screen]) => {
    const unit = bench.time(() => correlationLength(screen, { tolerance: 1e-4 }));
    const jobs = [
      () => coherenceLength(screen),
      () => sigmaPhi(screen, 0.6),
      () => coherenceBandwidth(screen),
      () => delayProfile(screen, DELAYS),
    ];
    return [name, ...jobs.map((job) => ratio(bench.time(job), unit))];
  });
  return [
    {
      title: 'The field and the phase',
      columns: ['screen', 'coherence length', 'σφ', 'coherence bandwidth', 'delay profile'],
      rows,
      note: "Times over that of the same screen's correlation length at 1e-4. The profile has 100 points.",
    },
  ];
};

export default suite;
