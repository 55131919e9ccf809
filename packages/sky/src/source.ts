import { InputError } from '@screen/core';
import { quote } from '@screen/core/internal';
import type { Triple } from '@screen/link/internal';

const MAX_NAMES = 8;

/** Earth-fixed positions, by the seconds from some time. It is smooth, even where a file changes records. */
export type Path = (offset: number) => Triple;

/** What is known of a source around one time. With a `fault`, the path is at best a guess. */
export type Orbit =
  | { readonly path: Path; readonly fault?: undefined; readonly warning?: string }
  | { readonly path?: Path; readonly fault: string };

/** A satellite, or a fixed point of the sky. */
export interface Source {
  readonly name: string;
  /** Other names that it goes by, such as its catalogue number. */
  readonly aliases?: readonly string[];
  orbit(time: number): Orbit;
}

/** By its name, in any letter case. `G5` is G05, and so is a bare 5 unless that is a catalogue number. */
export function findSource(sources: readonly Source[], name: string): Source | undefined {
  const key = (text: string) =>
    text
      .trim()
      .toUpperCase()
      .replace(/^([A-Z]?) ?0*(?=\d+$)/, '$1');
  const named = (wanted: string) =>
    sources.find((source) => [source.name, ...(source.aliases ?? [])].some((own) => key(own) === wanted));
  return named(key(name)) ?? named(`G${key(name)}`);
}

/** Those that are named, each once; all if there are no names. */
export function chooseSources(sources: readonly Source[], names: readonly string[] | undefined): Source[] {
  const chosen = names?.map((name) => {
    const source = findSource(sources, name);
    if (source) return source;
    const known = listNames(sources.map((each) => each.name));
    throw new InputError(
      `there is no satellite ${quote(name)} among the orbits, which are of ${known}`,
      'satellite',
    );
  });
  return [...new Set(chosen ?? sources)];
}

export function listNames(names: readonly string[]): string {
  const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '';
  return names.slice(0, MAX_NAMES).join(', ') + more;
}

/** The sources of several files. Where two have a satellite, the first with an orbit at the time counts. */
export function mergeSources(files: readonly (readonly Source[])[]): Source[] {
  if (files.length === 1) return [...files[0]];
  return groupBy(files.flat(), ({ name }) => name).map((twins) => ({
    ...twins[0],
    orbit(time) {
      const orbits = twins.map((twin) => twin.orbit(time));
      return orbits.find(({ fault }) => !fault) ?? orbits.find(({ path }) => path) ?? orbits[0];
    },
  }));
}

/** In the order of their keys. */
export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) groups.get(keyOf(item))?.push(item) ?? groups.set(keyOf(item), [item]);
  return [...groups].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, group]) => group);
}

export function nearest<Item extends { epoch: number }>(items: readonly Item[], epoch: number): Item {
  return items.reduce((a, b) => (Math.abs(b.epoch - epoch) < Math.abs(a.epoch - epoch) ? b : a));
}
