import { InputError } from '@screen/core';
import type { Row, Table } from '@screen/formats';
import { directionFlags, loadEngine, modelFlags, solverFlags } from '../../engine';
import { scanFlag } from '../../engine/flags';
import { levelFlag } from '../../engine/level';
import { propertyFlags, requireUseOfMedium } from '../../engine/properties';
import { defineCommand } from '../../frame/command';
import { echoCells } from '../../frame/echo';
import { columnName, flagName } from '../../frame/flag';
import { outputFlags, outputFormat, streamRows } from '../../frame/output';
import { inShard, type Shard } from '../../frame/shard';
import { openTable, tableFlags } from '../../frame/table';
import { askedFor, extraFlags, extrasOf, jobFlags } from '../../rows/flags';
import { inputsOf, type Request, resultColumns } from '../../rows/job';
import { type Case, solveCases } from '../../rows/solve-cases';
import { Columns } from './columns';

export { job } from '../../rows/job';

export default defineCommand({
  description:
    'Solves each row of a table whose columns are named as the flags (U, p, mu_outer; 0 or empty means none). ' +
    'It echoes every column and adds s4, or spectrum where there is a column mu, then error, solver and, ' +
    'for a row that failed, problem. A flag gives its value to every row.',
  arguments: { '<file>': 'the table, or - for standard input' },
  flags: {
    ...modelFlags,
    ...directionFlags,
    ...propertyFlags,
    ...solverFlags,
    ...tableFlags,
    ...outputFlags,
    ...extraFlags,
    level: { ...levelFlag, group: 'Output' },
    scan: { ...scanFlag, group: 'Output' },
    ...jobFlags,
  },
  essentials: ['s4', 'spectrum', 'mu', 'correlation_length', 'high_frequency_variance', 'regime'],
  examples: [
    ['S4 of some published screens', 'examples/published-screens.csv'],
    ['with correlation lengths, into a file', 'screens.csv --with correlation_length --output results.csv'],
    ['a table of strengths, all with one slope', 'strengths.csv --p 3.2'],
    ['the third of eight parts of a large job', 'screens.csv.gz --shard 3/8 --output part-3.csv'],
  ],
  async run(context) {
    const { flags } = context;
    const { catalog, options } = await loadEngine(flags);
    const extras = extrasOf(flags, options.registry);
    const { table, input } = await openTable(context, context.args[0]);
    try {
      const columns = new Columns(table, catalog.ownParameters, inputsOf(extras));
      const given = new Map<string, unknown>([...Object.entries(flags), ...flags.param]);
      const isFlag = (key: string) => given.get(key) !== undefined;
      checkColumns(table, columns, isFlag, flags.plugin.length > 0);
      requireUseOfMedium(flags, columns.indices.has('frequencyRatio'));
      for (const { column, abscissa: key } of extras) {
        if (!key || isFlag(key) || columns.indices.has(key)) continue;
        throw new InputError(`--with ${column} needs a column ${columnName(key)}, or --param ${key}=X`);
      }
      const keys = [...Object.keys({ ...modelFlags, ...propertyFlags }), ...columns.indices.keys()];
      const names = new Map(keys.map((key) => [key, isFlag(key) ? flagName(key) : columnName(key)]));
      const request: Request = {
        fixed: flags,
        names: names.set('tolerance', 'tol'),
        ...askedFor(flags, extras, columns.indices.has('mu')),
      };
      if (columns.unused.length > 0)
        context.note(`columns that are only echoed: ${columns.unused.join(', ')}`);
      // Elsewhere a column of this name is as a rule in metres.
      if (columns.indices.has('aperture'))
        context.note('the column aperture is a diameter in Fresnel scales');

      const asJson = outputFormat(context) === 'json';
      const toCase = (row: Row): Case => {
        const echo = echoCells(table, row, asJson);
        try {
          return { place: row.line, echo, values: columns.values(row, flags.param) };
        } catch (error) {
          if (error instanceof InputError) return { place: row.line, echo, problem: error.message };
          throw error;
        }
      };
      const rows = solveCases(context, request, {
        batches: casesOf(table, flags.shard, toCase),
        counted: 'line',
        fraction: () => input.fraction,
        isCommon: (key) => isFlag(key) && !columns.indices.has('dim') && !columns.indices.has('model'),
      });
      await streamRows(context, [...table.columns.map(({ name }) => name), ...resultColumns(request)], rows);
    } finally {
      table.close();
    }
  },
});

async function* casesOf(table: Table, shard: Shard | undefined, toCase: (row: Row) => Case) {
  const isMine = inShard(shard);
  for await (const rows of table.batches) yield rows.filter(isMine).map(toCase);
}

/** Refuses a table of which no row could be solved, or that contradicts a flag. */
function checkColumns(
  table: Table,
  { indices }: Columns,
  isFlag: (key: string) => boolean,
  hasPlugin: boolean,
) {
  for (const key of indices.keys()) {
    if (isFlag(key))
      throw new InputError(`"${columnName(key)}" is both a column and a flag: give one or the other`);
  }
  if (isFlag('phaseSpectrum')) return;
  const has = (...keys: string[]) => keys.some((key) => indices.has(key) || isFlag(key));
  const missing = !has('U', 'rinoU') ? 'U' : !has('p', 'p1', 'model') && !hasPlugin ? 'p' : undefined;
  if (!missing) return;
  const found = table.hasHeader
    ? `its columns are ${table.columns
        .map(({ name }) => JSON.stringify(name))
        .slice(0, 12)
        .join(', ')}`
    : 'it has no header';
  throw new InputError(`the table has no column ${missing}, and there is no --${missing}: ${found}`);
}
