import type { Sky, Source } from '@screen/sky';

/** The samples of a record during which a source is in view. */
export interface Pass {
  readonly source: Source;
  readonly first: number;
  readonly samples: number;
}

/** In seconds. A pass that is shorter may be missed. */
const SEARCH_STEP = 10;

/** Source by source, and in order of time. `timeOf` gives the time of a sample. */
export function findPasses(
  sky: Sky,
  sources: readonly Source[],
  { samples, rate }: { samples: number; rate: number },
  timeOf: (sample: number) => number,
): Pass[] {
  const isUp = (source: Source, sample: number) =>
    !source.orbit(timeOf(sample)).fault && sky.inView([source], timeOf(sample)).length > 0;
  /** The samples at which each source rises and sets, in turn. */
  const edges = sources.map((): number[] => []);
  const stride = Math.ceil(SEARCH_STEP * rate);
  for (
    let [before, now] = [-1, 0];
    before < now;
    [before, now] = [now, Math.min(now + stride, samples - 1)]
  ) {
    const inView = sky.inView(sources, timeOf(now)).map(({ satellite }) => satellite);
    sources.forEach((source, i) => {
      const wasUp = edges[i].length % 2 === 1;
      if (inView.includes(source.name) === wasUp) return;
      let [low, high] = [before, now];
      while (high - low > 1) {
        const middle = Math.floor((low + high) / 2);
        if (isUp(source, middle) === wasUp) low = middle;
        else high = middle;
      }
      edges[i].push(high);
    });
  }
  return sources.flatMap((source, i) =>
    edges[i].flatMap((first, at) =>
      at % 2 ? [] : { source, first, samples: (edges[i][at + 1] ?? samples) - first },
    ),
  );
}
