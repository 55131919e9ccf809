import { isMissing, parseNumber } from '../table/number';
import type { Row } from '../table/rows';
import { findColumn, type Table } from '../table/table';

/** No carrier that scintillates is this low in hertz, and none in a table is this high in megahertz. */
const LARGEST_MEGAHERTZ = 1e6;
/** A bare whole number up to this counts signals or GLONASS channels. */
const LARGEST_CHANNEL = 24;
const HERTZ_IN: Record<string, number> = { hz: 1, khz: 1e3, mhz: 1e6, ghz: 1e9 };

export function frequencyColumn(table: Table): number | undefined {
  return findColumn(table, 'frequency', 'freq', 'carrier');
}

/** In Hz, from a number in the column's unit, megahertz or hertz; or text, such as L1. A channel number is none. */
export function carrierAt(table: Table, row: Row, column: number | undefined): number | string | undefined {
  if (column === undefined || isMissing(row.cells[column])) return undefined;
  const value = parseNumber(row.cells[column], table.decimal);
  if (value === undefined) return row.cells[column];
  const { unit } = table.columns[column];
  if (value <= 0 || (!unit && Number.isInteger(value) && value <= LARGEST_CHANNEL)) return undefined;
  if (!unit) return value < LARGEST_MEGAHERTZ ? value * 1e6 : value;
  const scale = HERTZ_IN[unit.toLowerCase()];
  return typeof scale === 'number' ? value * scale : `${value}${unit}`;
}
