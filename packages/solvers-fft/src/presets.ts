import type { PowerLawOptions } from '@screen/structure';

const intermediate = { U: 0.4, p1: 2.7, p2: 3.3, mu0: 0.7 } as const;

/** One-dimensional screens typical of equatorial scintillation at L1, one in each regime. */
export const PRESETS = {
  weak: { U: 0.05, p1: 3, p2: 3, mu0: 1 },
  intermediate,
  /** Another name for `intermediate`. */
  moderate: intermediate,
  strong: { U: 2, p1: 2.45, p2: 3.7, mu0: 0.55 },
} as const satisfies Record<string, PowerLawOptions>;
