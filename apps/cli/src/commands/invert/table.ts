import { ScreenError } from '@screen/core';
import type { Inversion, Inverter } from '@screen/estimate';
import type { Cell, OutputColumn, Row, Table } from '@screen/formats';
import { rowFilter } from '@screen/formats/internal';
import { type ArchiveFile, type Batch, writeArchive } from '../../frame/archive';
import type { Context } from '../../frame/command';
import { echoCells } from '../../frame/echo';
import { namesOf, outputFormat } from '../../frame/output';
import { openTable } from '../../frame/table';
import type { InvertFlags } from './flags';
import {
  type Extras,
  phaseCells,
  phaseColumns,
  type ShapeValues,
  solutionCells,
  solutionColumns,
} from './inverters';
import { countPhaseNote, type PhaseNote, reportPhaseNotes } from './phase';
import { MeasurementSource } from './source';

type Status = 'solved' | 'no-solution' | 'missing' | 'not-converged' | 'failed';
type InverterOf = (row?: ShapeValues) => Inverter;

/** What is counted over all the files. */
export interface Tally {
  read: number;
  masked: number;
  failed: number;
  withoutSlope: number;
  withoutCarrier: number;
  usedReceiverSlope: boolean;
  /** Measured over predicted S4 at the second frequency. */
  readonly ratios: number[];
  readonly phaseNotes: Map<PhaseNote, number>;
}

/** What is added to the rows of one table. */
export interface Answerer {
  /** Which of the table's columns are read. */
  readonly note: string;
  readonly columns: readonly OutputColumn[];
  /** None if the row is masked. */
  answer(row: Row): Cell[] | undefined;
}

export function createTally(): Tally {
  return {
    read: 0,
    masked: 0,
    failed: 0,
    withoutSlope: 0,
    withoutCarrier: 0,
    usedReceiverSlope: false,
    ratios: [],
    phaseNotes: new Map(),
  };
}

/** One output row for each row of the tables that passes the masks. */
export async function invertTables(context: Context<InvertFlags>, inverterOf: InverterOf) {
  const { flags } = context;
  const tally = createTally();
  const open = (table: Table): Answerer => {
    const source = new MeasurementSource(table, flags);
    if (!source.hasShapeColumns) inverterOf();
    return {
      note: source.note,
      columns: resultColumns(source),
      answer: answerer(source, flags, inverterOf, tally),
    };
  };
  await writeArchive(context, (file) => invertFile(file, open, tally));
  reportTally(context, tally);
}

export function reportTally(context: Context, tally: Tally): void {
  const { read, masked, failed, withoutSlope, withoutCarrier, ratios } = tally;
  if (tally.usedReceiverSlope) {
    context.warn(
      "the receiver's own p is used, to two decimals. It runs low, near 2 in strong scintillation for a screen near 3, " +
        'and U can then be a third too small: give --p, such as --p 3',
    );
  }
  if (withoutSlope > 0) context.warn(`${withoutSlope} of ${read} rows have an S4 but no p: give --p`);
  if (withoutCarrier > 0)
    context.warn(`${withoutCarrier} of ${read} rows have an S4 but no carrier: give --frequency`);
  if (masked > 0) context.note(`${masked} of ${read} rows were left out by the masks`);
  reportPhaseNotes(context, tally.phaseNotes, read);
  if (ratios.length > 0) context.note(compareSecond(ratios));
  if (failed > 0) context.fail(`${failed} of ${read} rows failed: see their status and note`);
}

export async function* invertFile(
  file: ArchiveFile<InvertFlags>,
  open: (table: Table) => Answerer,
  tally: Tally,
): AsyncGenerator<Batch> {
  const { flags } = file;
  const { table, input } = await openTable(file, file.path);
  try {
    const { note, columns: added, answer } = open(table);
    const isWanted = rowFilter(table, flags.where);
    file.note(note);
    const asJson = outputFormat(file) === 'json';
    const taken = new Set(namesOf(added));
    const columns = [
      ...table.columns.map(({ name }) => (taken.has(name) ? `${name}_input` : name)),
      ...added,
    ];
    let wanted = 0;
    yield { columns, rows: [] };
    for await (const batch of table.batches) {
      const rows: Cell[][] = [];
      for (const row of batch) {
        if (!isWanted(row)) continue;
        wanted++;
        if (!file.isMine()) continue;
        tally.read++;
        const cells = answer(row);
        if (cells) rows.push(echoCells(table, row, asJson).concat(cells));
        else tally.masked++;
      }
      yield { columns, rows, fraction: input.fraction };
    }
    if (wanted === 0 && flags.where !== undefined)
      file.warn(`no row has ${JSON.stringify(flags.where)}: check --where`);
  } finally {
    table.close();
  }
}

function resultColumns({ extras, first }: MeasurementSource) {
  const solutions = [...solutionColumns(extras), ...solutionColumns(extras, '_strong')];
  return [
    ...(first.corrected ? ['s4_corrected'] : []),
    'status',
    'solutions',
    ...solutions,
    'largest_s4',
    'note',
    ...phaseColumns(extras),
  ];
}

/** Gives the cells of {@link resultColumns} for a row, or none if it is masked. */
function answerer(source: MeasurementSource, flags: InvertFlags, inverterOf: InverterOf, tally: Tally) {
  return (row: Row): Cell[] | undefined => {
    let s4: number | undefined;
    const result = (status: Status, note: string, inversion?: Inversion): Cell[] => {
      if (status === 'failed' || status === 'not-converged') tally.failed++;
      const cells: Cell[] = source.first.corrected ? [s4] : [];
      return cells.concat(
        status,
        inversion?.solutions.length,
        branchCells(source.extras, inversion),
        inversion?.largest.s4,
        note,
        phaseCells(source.extras, inversion?.phase),
      );
    };
    if (row.problem) return result('failed', `line ${row.line}: ${row.problem}`);
    try {
      if (!source.passes(row)) return undefined;
      if (source.first.corrected) s4 = source.first.s4(row);
      const question = source.question(row);
      if ('missing' in question) {
        if (question.missing === 'p') tally.withoutSlope++;
        return result('missing', `no value for ${question.missing}`);
      }
      tally.usedReceiverSlope ||= source.hasReceiverSlope;
      const inversion = inverterOf(question.shape)(question.measurement);
      const { solutions, converged } = inversion;
      countPhaseNote(tally.phaseNotes, inversion.phase?.caution);
      const predicted = solutions[0]?.secondS4?.value;
      if (predicted && question.secondS4) tally.ratios.push(question.secondS4 / predicted);
      const between = solutions.slice(1, -1).map(({ U }) => U);
      const status = !converged ? 'not-converged' : solutions.length > 0 ? 'solved' : 'no-solution';
      return result(status, between.length > 0 ? `also U = ${between.join(' and ')}` : '', inversion);
    } catch (error) {
      if (!(error instanceof ScreenError) || isFlagAtFault(error, flags)) throw error;
      return result('failed', `line ${row.line}: ${error.message}`);
    }
  };
}

/** The weakest solution, and the strongest if there is another. */
function branchCells(extras: Extras, inversion: Inversion | undefined): Cell[] {
  const solutions = inversion?.solutions ?? [];
  return solutionCells(extras, solutions[0]).concat(
    solutionCells(extras, solutions.length > 1 ? solutions.at(-1) : undefined),
  );
}

/** A bad flag would fail every row alike. */
function isFlagAtFault(error: ScreenError, flags: InvertFlags): boolean {
  return 'parameter' in error && flags[error.parameter as keyof InvertFlags] !== undefined;
}

function compareSecond(ratios: number[]): string {
  const sorted = Float64Array.from(ratios).sort();
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => {
    const rank = share * (sorted.length - 1);
    return ((sorted[Math.floor(rank)] + sorted[Math.ceil(rank)]) / 2).toFixed(3);
  });
  return `measured over predicted S4 at the second frequency: median ${median}, quartiles ${low} and ${high} (${sorted.length} rows)`;
}
