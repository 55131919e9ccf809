// The limits, each with the size of what it leaves out as its error. Manual: method-limits.md.
// The errors are orders of magnitude from a RoughScreen, times empirical factors: the bare numbers in them, and
// the constants that say so. A factor too small, or far too large, fails scintillation/test/limits.test.ts.
import type { Solver } from '@screen/core';
import { strictSolver } from '@screen/core/internal';
import { limitMethods } from './limit';
import { strongLimit } from './strong';
import { withTwoCarriers } from './two-carriers';
import { weakLimit } from './weak';
import { withLayers } from './weak/layers';

export { weakPhaseSolver } from './weak/sigma-phi';

/** First order in U. Its error comes from the second. */
export const weakSolver: Solver = strictSolver({
  name: 'weak',
  description: 'the weak-scatter limit, U → 0',
  ...withTwoCarriers(withLayers(limitMethods(weakLimit))),
});

/** The limits for U → ∞ and for μ → ∞. Its error comes from the part of γ that they drop. */
export const strongSolver: Solver = strictSolver({
  name: 'strong',
  description: 'the strong-scatter limit, U → ∞, and the far tail of the spectrum',
  ...limitMethods(strongLimit),
});
