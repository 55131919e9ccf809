// Every medium is first a row of thin sheets along the ray: its layers, or the nodes of a quadrature rule.
import type { Triple } from '../projection';

export interface Sheet {
  /** Along the ray from the station. */
  readonly range: number;
  /** Its strength, integrated along the ray. */
  readonly weight: number;
  readonly drift?: Triple;
}

/** A continuous medium gets about this many cells, of two sheets each. They hold its Rytov variance to 1e-6. */
export const CELLS = 240;
/** Of Gauss's two-point rule on [0, 1]. */
const NODES = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

export function evenEdges(from: number, to: number, cells: number): number[] {
  return Array.from({ length: cells + 1 }, (_, i) => from + ((to - from) * i) / cells);
}

/** The sheets of a continuous medium in cells between these ranges. `at` gives its weight per metre. */
export function sheetsOf(edges: readonly number[], at: (range: number) => Omit<Sheet, 'range'>): Sheet[] {
  const sheets: Sheet[] = [];
  for (let i = 1; i < edges.length; i++) {
    const width = edges[i] - edges[i - 1];
    for (const node of NODES) {
      const range = edges[i - 1] + node * width;
      const { weight, drift } = at(range);
      sheets.push({ range, weight: (weight * width) / 2, drift });
    }
  }
  return sheets;
}
