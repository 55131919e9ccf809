import type { Layer, Regime } from '@screen/core';
import type { Screen } from '@screen/structure';
import { roughRytovVariance } from '@screen/structure/internal';

/** Bounds on the S4² that weak-scatter theory gives. For p = 3 they fall near U = 0.2 and U = 7. */
const WEAK_BELOW = 0.1;
const STRONG_ABOVE = 3;

export function classifyRegime(screen: Screen, layers?: readonly Layer[]): Regime {
  let variance = screen.U === 0 ? 0 : roughRytovVariance(screen);
  for (const layer of layers ?? []) variance += roughRytovVariance(layer.screen, undefined, layer.distance);
  return variance < WEAK_BELOW ? 'weak' : variance > STRONG_ABOVE ? 'strong' : 'intermediate';
}
