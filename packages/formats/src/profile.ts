// A profile of turbulence or of ionospheric irregularities, from any table. Manual: layers.md.
import { InputError } from '@screen/core';
import type { ProfileRow } from '@screen/link';
import { MAX_LAYERS, readMeasure, type UnitKind, windVelocity } from '@screen/link/internal';
import type { Row } from './table/rows';
import { findColumn, numberAt, type Table } from './table/table';
import { quoteAll } from './text';

/** Each column's kind of unit, and then the names that it goes by. */
const COLUMNS = {
  height: ['length', 'height', 'altitude', 'alt', 'h', 'z'],
  distance: ['length', 'distance', 'range'],
  thickness: ['length', 'thickness', 'dh', 'dz'],
  cn2l: ['Cn²·L', 'cn2l', 'cn2dh', 'cn2dz', 'J'],
  cn2: ['Cn²', 'cn2'],
  ckl: [undefined, 'ckl'],
  fraction: [undefined, 'fraction', 'weight'],
  speed: ['speed', 'wind_speed', 'wind', 'speed', 'v'],
  direction: ['angle', 'wind_direction', 'wind_dir', 'direction'],
  east: ['speed', 'wind_east', 'drift_east', 'drift', 'east', 'u'],
  north: ['speed', 'wind_north', 'drift_north', 'north'],
} satisfies Record<string, [UnitKind | undefined, ...string[]]>;
type Key = keyof typeof COLUMNS;
type Values = Partial<Record<Key, number>>;

/** The units that a name may end in, as `height_km` does. */
const ENDINGS: Partial<Record<UnitKind, Record<string, string>>> = {
  length: { m: 'm', km: 'km' },
  speed: { 'm/s': 'm/s', ms: 'm/s', mps: 'm/s', 'km/h': 'km/h' },
  angle: { deg: 'deg', rad: 'rad' },
};

/** The rows of a table as `createLink` takes them for its `profile`, and the columns that were not used. */
export async function readProfile(table: Table): Promise<{ rows: ProfileRow[]; unused: string[] }> {
  try {
    const columns = findColumns(table);
    const rows: ProfileRow[] = [];
    for await (const batch of table.batches) {
      for (const row of batch) rows.push(readRow(table, row, columns));
      if (rows.length > MAX_LAYERS) throw new InputError(`a profile may have at most ${MAX_LAYERS} rows`);
    }
    if (rows.length === 0) throw new InputError('the profile has no rows');
    const used = [...columns.values()].map(({ index }) => index);
    return { rows, unused: table.columns.filter((_, i) => !used.includes(i)).map(({ name }) => name) };
  } finally {
    table.close();
  }
}

function findColumns(table: Table) {
  const columns = new Map<Key, { index: number; unit: number }>();
  for (const key of Object.keys(COLUMNS) as Key[]) {
    const [kind, ...names] = COLUMNS[key];
    for (const [ending, implied] of [['', ''], ...Object.entries((kind && ENDINGS[kind]) ?? {})]) {
      const index = findColumn(table, ...names.map((name) => (ending ? `${name}_${ending}` : name)));
      if (index === undefined || columns.has(key)) continue;
      const { name, unit = implied } = table.columns[index];
      const isBare = !kind || /^[-–—]?$/.test(unit);
      columns.set(key, { index, unit: isBare ? 1 : readMeasure(`the unit of ${name}`, `1 ${unit}`, kind) });
    }
  }
  // Meteorologists give the wind as u and v.
  const [speed, has] = [columns.get('speed'), (...keys: Key[]) => keys.some((key) => columns.has(key))];
  if (speed && has('east') && !has('north') && /^v(\b|_)/i.test(table.columns[speed.index].name)) {
    columns.set('north', speed).delete('speed');
  }
  if (!has('height', 'distance') || !has('cn2', 'cn2l', 'ckl', 'fraction')) {
    const found = table.hasHeader ? quoteAll(table.columns.map(({ name }) => name)) : 'no header';
    throw new InputError(
      `a profile needs a column height or distance, and one of cn2, cn2l, ckl and fraction: it has ${found}`,
    );
  }
  if ((has('speed') && has('east', 'north')) || (has('direction') && !has('speed'))) {
    throw new InputError(
      'give the wind as wind_speed with or without wind_direction, or as wind_east and wind_north',
    );
  }
  return columns;
}

function readRow(table: Table, row: Row, columns: ReturnType<typeof findColumns>): ProfileRow {
  try {
    if (row.problem) throw new InputError(row.problem);
    const values: Values = {};
    for (const [key, { index, unit }] of columns) values[key] = unit * numberAt(table, row, index);
    const { speed, direction, east, north, ...rest } = values;
    if (speed !== undefined) return { ...rest, drift: windVelocity(speed, direction) };
    return (east ?? north) === undefined ? rest : { ...rest, drift: [east ?? 0, north ?? 0] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(
      `line ${row.line}: ${error.message.replace(/give --decimal .*/, 'write it without the comma')}`,
    );
  }
}
