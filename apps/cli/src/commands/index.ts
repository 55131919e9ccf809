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
  link: { summary: 'scintillation on a real link, in physical units', load: () => import('./link') },
  simulate: { summary: 'a simulated signal or map behind a screen', load: () => import('./simulate') },
  invert: { summary: 'the strength U from a measured S4', load: () => import('./invert') },
  fit: { summary: 'the screen that fits an intensity record', load: () => import('./fit') },
};
