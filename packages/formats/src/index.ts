export {
  type Axis,
  type Figure,
  type HeatMap,
  type Panel,
  renderSvg,
  type Series,
  type SvgOptions,
} from '@screen/plot';
export { readRecord } from './record/read';
export type {
  DateOrder,
  IntensityRecord,
  RecordCounts,
  RecordOptions,
  Segment,
  SignalUnit,
  TimeUnit,
} from './record/record';
export type { Source } from './table/bytes';
export type { Delimiter } from './table/cells';
export { type DecimalMark, isMissing, parseNumber } from './table/number';
export { readTable, type TableOptions } from './table/read';
export type { Row } from './table/rows';
export { type Column, findColumn, numberAt, type Table } from './table/table';
export { printable } from './text';
export type { Cell } from './write/cells';
export { createRowWriter, type Format, type OutputColumn, type RowWriter } from './write/rows';
