import type { Command } from '../frame/command';
import type { Job } from '../frame/job';

interface Entry {
  summary: string;
  /** A command that works on many cores exports its `job`, for the workers to find. */
  load(): Promise<{ default: Command; job?: Job<never, never, unknown> }>;
}

/** Every command. Each is loaded only when it is run, which keeps start-up short. */
export const COMMANDS: Record<string, Entry> = {
  s4: { summary: 'the scintillation index', load: () => import('./s4') },
  spectrum: { summary: 'the intensity spectrum', load: () => import('./spectrum') },
  correlation: { summary: 'the intensity correlation and its length', load: () => import('./correlation') },
  coherence: {
    summary: "the field's coherence length, time and bandwidth",
    load: () => import('./coherence'),
  },
  batch: { summary: 'S4 or the spectrum for each row of a table', load: () => import('./batch') },
  sweep: { summary: 'the same over ranges of any parameters', load: () => import('./sweep') },
  link: { summary: 'scintillation on a real link, in physical units', load: () => import('./link') },
  sky: {
    summary: 'the geometry and S4 of each satellite, from a place and a time',
    load: () => import('./sky'),
  },
  simulate: { summary: 'a simulated signal or map behind a screen', load: () => import('./simulate') },
  indices: { summary: 'S4, σφ and other indices from raw records', load: () => import('./indices') },
  invert: { summary: 'the strength U from a measured S4', load: () => import('./invert') },
  fit: { summary: 'the screen that fits an intensity record', load: () => import('./fit') },
  solvers: { summary: 'the solvers, and why one is chosen', load: () => import('./solvers') },
  ispectrum: { summary: 'a stand-in for the C program of that name', load: () => import('./ispectrum') },
};
