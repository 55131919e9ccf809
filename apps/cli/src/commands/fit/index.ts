import { InputError, ScreenError } from '@screen/core';
import type { Fitter } from '@screen/estimate';
import { type Cell, type IntensityRecord, readRecord } from '@screen/formats';
import { RecordGrid } from '@screen/formats/internal';
import { fitter } from '@screen/scintillation';
import { loadEngine } from '../../engine';
import { type Context, defineCommand } from '../../frame/command';
import { openInput } from '../../frame/input';
import { defineJob } from '../../frame/job';
import { outputFormat, streamRows, writeRecord, writeRows } from '../../frame/output';
import { inOrder } from '../../frame/pool';
import { startProgress } from '../../frame/progress';
import { writePlot } from '../../plot';
import { cellsOf, columnsOf, fieldsFor, notesOf, type Outcome, rowOf, statusOf } from './fields';
import { historyFigure, spectrumFigure, type WindowPoint } from './figures';
import { type FitFlags, fitFlags, fitOptions, recordOptions } from './flags';
import { slidingWindows, type Window, wholeRecord } from './windows';

/** Scintillation is seldom steady for longer, in seconds. */
const LONG_RECORD = 1800;
/** No estimate from a record has more digits that matter. */
const DIGITS = 4;

async function loadFitter(flags: FitFlags): Promise<Fitter> {
  const { solver, tol, fft, plugin } = flags;
  const engine = await loadEngine({ solver, tol, fft, plugin });
  return fitter({ ...fitOptions(flags), ...engine.options });
}

export const job = defineJob('fit', async (flags: FitFlags) => {
  const fit = await loadFitter(flags);
  return (window: Window): Outcome & { start: number; end: number } => {
    const times = { start: window.start, end: window.start + window.intensity.length / window.rate };
    try {
      return { ...times, fit: fit(window) };
    } catch (error) {
      // A bad option would fail every window alike.
      const isOwn =
        error instanceof InputError ? error.parameter === 'intensity' : error instanceof ScreenError;
      if (!isOwn) throw error;
      return { ...times, problem: (error as Error).message };
    }
  };
});

export default defineCommand({
  description:
    'The screen whose spectrum best fits an intensity record: U, the slope, ρF/v_eff and the noise floor, ' +
    'and for a link CkL or Cn²L and v_eff, with 95 % intervals.',
  arguments: { '<file>': 'power, amplitude, dB, C/N0 or I and Q against time; - is standard input' },
  flags: fitFlags,
  examples: [
    ['a single power law', 'examples/simulated-record.csv'],
    ['one component or two, with a plot', 'record.csv --components auto --plot fit.svg'],
    ['a known slope, and a bounded Fresnel time', 'record.csv --p 3 --fresnel-time 0.5..2'],
    ['CkL and v_eff', 'record.csv --frequency L1 --elevation 50 --axial-ratio 50 --outer-scale 10km'],
    ['Cn²L and the wind', 'star.csv --wavelength 500nm --height 10km'],
    ['a night, in four-minute windows a minute apart', 'night.csv.gz --where prn=G05 --window 240 --step 60'],
  ],
  async run(context) {
    const fit = await loadFitter(context.flags);
    const input = await openInput(context.args[0], context.io);
    const record = await readRecord(input, recordOptions(context.flags));
    record.notes.forEach(context.note);
    record.warnings.forEach(context.warn);
    const { window } = context.flags;
    await (window === undefined ? fitWhole(context, record, fit) : fitWindows(context, record, window));
  },
});

async function fitWhole(context: Context<FitFlags>, record: IntensityRecord, fitRecord: Fitter) {
  const whole = wholeRecord(new RecordGrid(record));
  const seconds = whole.intensity.length / whole.rate;
  if (seconds > LONG_RECORD) {
    context.warn(`one screen is fitted to all ${Math.round(seconds)} s: --window follows one that changes`);
  }
  const fit = fitRecord(whole);
  const fields = fieldsFor(fitOptions(context.flags), fit.model?.components);
  if (outputFormat(context) === 'table') {
    const rows = fields.map((field) => [field.name, ...cellsOf(field, fit), '', ''].slice(0, 4));
    const columns = ['quantity', 'value', '95 % low', '95 % high'].map((name) => ({ name, digits: DIGITS }));
    await writeRows(context, columns, [
      ['status', statusOf({ fit }), '', ''],
      ...rows.filter(([, value]) => value !== undefined && value !== ''),
    ]);
  } else await writeRecord(context, columnsOf(fields), rowOf(fields, { fit }));
  notesOf({ fit }).forEach(fit.model ? context.warn : context.note);
  if (fit.model?.converged === false) context.fail('the fit did not converge');
  if (context.flags.plot) await writePlot(context.flags.plot, spectrumFigure(fit));
}

async function fitWindows(context: Context<FitFlags>, record: IntensityRecord, seconds: number) {
  const { flags, io } = context;
  const grid = new RecordGrid(record);
  const windows = slidingWindows(grid, seconds, flags.step);
  const fields = fieldsFor(fitOptions(flags));
  const origin = record.segments[0].start;
  const duration = grid.samples / record.rate;
  const progress = startProgress(io, 'windows');
  const points: WindowPoint[] = [];
  let [count, failed, reached] = [0, 0, 0];

  async function* rows(): AsyncGenerator<Cell[][]> {
    for await (const outcome of inOrder(context, job, flags, windows)) {
      const fit = 'fit' in outcome ? outcome.fit : undefined;
      if (!fit || fit.model?.converged === false) failed++;
      reached = outcome.end - origin;
      if (flags.plot) points.push({ time: reached - seconds / 2, s4: fit?.measured.s4, model: fit?.model });
      progress.update(++count, reached / duration);
      yield [[timeCell(record, outcome.start), timeCell(record, outcome.end), ...rowOf(fields, outcome)]];
    }
  }
  const columns = columnsOf(fields).map((name) => ({ name, digits: DIGITS }));
  try {
    await streamRows(
      context,
      [{ name: 'start', digits: 13 }, { name: 'end', digits: 13 }, ...columns],
      rows(),
    );
  } finally {
    progress.clear();
  }
  const left = Number((duration - reached).toPrecision(4));
  if (left * record.rate > 1.5) context.note(`the last ${left} s fill no window`);
  if (failed > 0)
    context.fail(`${failed} of ${count} windows have no converged fit: see their status and notes`);
  if (flags.plot) await writePlot(flags.plot, historyFigure(points));
}

/** A time as the file gave it: a date, or seconds. */
function timeCell({ epoch }: IntensityRecord, seconds: number): Cell {
  if (epoch === undefined) return Number(seconds.toPrecision(15));
  return new Date(Date.parse(epoch) + Math.round(1000 * seconds)).toISOString();
}
