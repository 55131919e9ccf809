import type { Cell } from '@screen/formats';
import type { Pierce, Sight } from '@screen/sky';
import { LINK_FIELDS, type LinkResult } from './link';

type Ray = Pierce & Partial<Sight>;

/** A ray, with a result for each carrier if there is one. */
export interface SkyRow {
  readonly ray: Ray;
  readonly results: readonly LinkResult[];
}

/** Cuts items that are in order of time into runs of one source, each of which ends where that goes out of view. */
export function passesOf<Item>(items: readonly Item[], step: number, rayOf: (item: Item) => Ray): Item[][] {
  const passes: Item[][] = [];
  const latest = new Map<string | undefined, { pass: Item[]; time: number }>();
  for (const item of items) {
    const { satellite, time } = rayOf(item);
    const before = latest.get(satellite);
    const pass = before && time > before.time && time < before.time + 1.5 * step ? before.pass : [];
    if (pass.push(item) === 1) passes.push(pass);
    latest.set(satellite, { pass, time });
  }
  return passes;
}

export function byTimeAndName({ ray: a }: SkyRow, { ray: b }: SkyRow): number {
  const [first, second] = [a.satellite ?? '', b.satellite ?? ''];
  return a.time - b.time || Number(first > second) - Number(first < second);
}

/** The cells of a ray, once for each carrier and followed by its fields. */
export function withLinkCells(cells: Cell[], { results }: SkyRow): Cell[][] {
  if (results.length === 0) return [cells];
  return results.map((result) => [...cells, ...LINK_FIELDS.map(([, , read]) => read(result))]);
}
