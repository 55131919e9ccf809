import type { Cell, Format } from '@screen/formats';
import type { FadeStatistics } from '@screen/scintillation';
import type { Context } from '../../frame/command';
import { writeRows } from '../../frame/output';
import { textOutput } from './encode';
import type { Flags } from './flags';

/** One row for each carrier and threshold. For reading, a table turns them into columns. */
export function writeFades(
  context: Context<Flags>,
  format: Format,
  names: readonly string[],
  statistics: readonly FadeStatistics[],
): Promise<void> {
  const records = statistics.flatMap(({ s4, meanIntensity, depthPercentiles, deepest, fades }, carrier) =>
    fades.map(
      ({ threshold, count, timeFraction, duration, interval }): Record<string, Cell> => ({
        ...(names.length > 0 && { carrier: names[carrier] }),
        threshold_db: threshold,
        fades: count,
        time_fraction: timeFraction,
        duration_mean: duration?.mean,
        duration_median: duration?.median,
        duration_max: duration?.longest,
        interval_mean: interval?.mean,
        interval_median: interval?.median,
        interval_max: interval?.longest,
        ...Object.fromEntries(
          depthPercentiles.map(({ percent, depth }) => [
            `depth_${String(percent).replace('.', '_')}_db`,
            depth,
          ]),
        ),
        depth_max_db: deepest,
        s4,
        mean_intensity: meanIntensity,
      }),
    ),
  );
  const output = textOutput({ ...context, flags: { ...context.flags, all: true } });
  const fields = Object.keys(records[0]);
  if (format !== 'table') return writeRows(output, fields, records.map(Object.values));
  const [head, ...rows] = fields.map((field) => [field, ...records.map((record) => record[field])]);
  return writeRows(
    output,
    head.map((name) => ({ name: String(name), digits: 4 })),
    rows,
  );
}
