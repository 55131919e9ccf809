import type { Layer, Regime } from '@screen/core';
import type { Screen } from '@screen/structure';
import { roughRytovVariance } from '@screen/structure/internal';

/**
 * Bounds on the Rytov variance, the S4² that weak-scatter theory gives. They are conventions: for p = 3 they fall
 * near U = 0.2 and 1.3, where S4 is 0.33 and 0.76. Manual: glossary.md.
 */
const WEAK_BELOW = 0.1;
const STRONG_ABOVE = 0.6;

export function classifyRegime(screen: Screen, layers?: readonly Layer[]): Regime {
  let variance = screen.U === 0 ? 0 : roughRytovVariance(screen);
  for (const layer of layers ?? []) variance += roughRytovVariance(layer.screen, undefined, layer.distance);
  return variance < WEAK_BELOW ? 'weak' : variance > STRONG_ABOVE ? 'strong' : 'intermediate';
}
