export {
  type Axis,
  type Figure,
  type HeatMap,
  type Panel,
  renderSvg,
  type Series,
  type SvgOptions,
} from '@screen/plot';
export type { Source } from './file/bytes';
export type { InputFile, Reader, TableContent, TableOptions } from './file/reader';
export { type S4Column, s4Column, s4Columns } from './gnss/s4-columns';
export { readRecord, readRecords } from './record/read';
export type {
  DateOrder,
  IntensityRecord,
  NamedRecord,
  RecordCounts,
  RecordOptions,
  Segment,
  SignalName,
  SignalUnit,
  TimeUnit,
} from './record/record';
export { readSignals, type SignalBlock, type SignalOptions, type Signals } from './record/signals';
export type { Delimiter } from './table/cells';
export { type DecimalMark, isMissing, parseNumber } from './table/number';
export { readTable } from './table/read';
export type { Row } from './table/rows';
export { type Column, findColumn, numberAt, type Table } from './table/table';
export { printable } from './text';
export type { Cell } from './write/cells';
export { createRowWriter, type Format, type OutputColumn, type RowWriter } from './write/rows';
