import type { RowValues } from './job';

/** Long enough to hide the cost of a message to a worker; short enough for Ctrl-C and for even loads. */
const CHUNK_MS = 15;
const MAX_CHUNK_ROWS = 500;
/** The weight of the latest row in the running mean. */
const RECENCY = 0.25;

/**
 * Cuts rows into chunks of about equal work. One kind of screen can cost ten thousand times as much as
 * another, so each kind is timed apart.
 */
export class Pacer {
  private readonly cost = new Map<number, number>();

  observe(values: RowValues, milliseconds: number): void {
    const kind = kindOf(values);
    const mean = this.cost.get(kind) ?? milliseconds;
    this.cost.set(kind, mean + RECENCY * (milliseconds - mean));
  }

  *chunks<Row extends { values?: RowValues }>(rows: readonly Row[]): Generator<Row[]> {
    let [start, work] = [0, 0];
    for (let end = 1; end <= rows.length; end++) {
      const { values } = rows[end - 1];
      if (values) work += this.cost.get(kindOf(values)) ?? CHUNK_MS;
      if (work < CHUNK_MS && end - start < MAX_CHUNK_ROWS && end < rows.length) continue;
      yield rows.slice(start, end);
      [start, work] = [end, 0];
    }
  }
}

function kindOf({ dim, p1, p2, muOuter, muInner, axialRatio = 1, form, model, solver }: RowValues): number {
  const traits = [dim === 2, p1 !== p2 || muOuter || muInner, axialRatio !== 1 || form, model, solver];
  return traits.reduce<number>((kind, trait) => 2 * kind + (trait ? 1 : 0), 0);
}
