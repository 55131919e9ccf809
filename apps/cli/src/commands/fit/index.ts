import { InputError, ScreenError } from '@screen/core';
import type { Fitter } from '@screen/estimate';
import { type IntensityRecord, readRecord } from '@screen/formats';
import { RecordGrid } from '@screen/formats/internal';
import { fitCells, fitFields, fitFigure } from '@screen/presentation';
import { fitter } from '@screen/scintillation';
import { loadEngine } from '../../engine';
import { type Context, defineCommand } from '../../frame/command';
import { openInput, readOptions } from '../../frame/input';
import { defineJob } from '../../frame/job';
import { isForReading, outputFormat, writeRecord, writeRows } from '../../frame/output';
import { writePlot } from '../../plot';
import { hasAny } from '../link-flags';
import { pointingFlags } from '../record-flags';
import { fitArchive, type WindowOutcome } from './archive';
import { columnsOf, DIGITS, notesOf, rowOf, statusOf } from './fields';
import { type FitFlags, fitFlags, fitOptions } from './flags';
import { type Window, wholeRecord } from './windows';

/** Scintillation is seldom steady for longer, in seconds. */
const LONG_RECORD = 1800;

/** Gives the fitter of the flags, or a fresh one for a window that has a geometry of its own. */
async function loadFitter(flags: FitFlags): Promise<(link?: Window['link']) => Fitter> {
  const { solver, tol, fft, plugin } = flags;
  const options = { ...fitOptions(flags), ...(await loadEngine({ solver, tol, fft, plugin })).options };
  const shared = fitter(options);
  return (link) => (link ? fitter({ ...options, link: { ...options.link, ...link } }) : shared);
}

export const job = defineJob('fit', async (flags: FitFlags) => {
  const fitterFor = await loadFitter(flags);
  return (window: Window & { signal: number }): WindowOutcome => {
    const { signal, start, intensity, rate, link } = window;
    const place = { signal, start, end: start + intensity.length / rate, link };
    try {
      return { ...place, fit: fitterFor(link)({ intensity, rate }) };
    } catch (error) {
      // A bad option would fail every window alike.
      const isOwn =
        error instanceof InputError ? error.parameter === 'intensity' : error instanceof ScreenError;
      if (!isOwn) throw error;
      return { ...place, problem: (error as Error).message };
    }
  };
});

export default defineCommand({
  description:
    'The screen whose spectrum best fits an intensity record: U, the slope, ρF/v_eff and the noise floor, ' +
    'and for a link CkL or Cn²L and v_eff, with 95 % intervals.',
  arguments: { '<file...>': 'power, amplitude, dB, C/N0 or I and Q against time; - is standard input' },
  flags: fitFlags,
  essentials: [
    'start',
    'satellite',
    'signal',
    'U',
    'p',
    'p1',
    'p2',
    'ckl',
    'cn2l',
    's4_measured',
    'fresnel_time',
    'v_eff',
    'mu0',
    'status',
  ],
  examples: [
    ['a single power law', 'examples/simulated-record.csv'],
    ['one component or two, with a plot', 'record.csv --components auto --plot fit.svg'],
    ['a known slope, and a bounded Fresnel time', 'record.csv --p 3 --fresnel-time 0.5..2'],
    ['CkL and v_eff', 'record.csv --frequency L1 --elevation 50 --axial-ratio 50 --outer-scale 10km'],
    ['Cn²L and the wind', 'star.csv --wavelength 500nm --height 10km'],
    ['a night, in four-minute windows a minute apart', 'night.csv.gz --where prn=G05 --window 240 --step 60'],
    [
      'every satellite and signal of an archive, the first of eight parts',
      'raw/*.gz --window 240 --shard 1/8',
    ],
  ],
  async run(context) {
    const { flags, args } = context;
    const fit = (await loadFitter(flags))();
    if (hasAny(flags, pointingFlags))
      return fitArchive(context, job, await (await import('./orbits')).openOrbits(context));
    if (args.length > 1 || flags.window !== undefined || flags.shard) return fitArchive(context, job);
    const record = await readRecord(await openInput(args[0], context.io), {
      ...flags,
      ...(await readOptions(flags)),
    });
    record.notes.forEach(context.note);
    for (const warning of record.warnings) (warning === record.damage ? context.fail : context.warn)(warning);
    await fitWhole(context, record, fit);
  },
});

async function fitWhole(context: Context<FitFlags>, record: IntensityRecord, fitRecord: Fitter) {
  const whole = wholeRecord(new RecordGrid(record));
  const seconds = whole.intensity.length / whole.rate;
  if (seconds > LONG_RECORD) {
    context.warn(`one screen is fitted to all ${Math.round(seconds)} s: --window follows one that changes`);
  }
  const fit = fitRecord(whole);
  const fields = fitFields(fitOptions(context.flags), fit.model?.components);
  if (isForReading(context)) {
    // The notes follow as warnings.
    await writeRecord(
      context,
      columnsOf(fields)
        .slice(0, -1)
        .map((name) => ({ name, digits: DIGITS })),
      rowOf(fields, { fit }),
    );
    if (fit.model) context.note('in brackets: 95 % intervals');
  } else if (outputFormat(context) === 'table') {
    const rows = fields.map((field) => [field.name, ...fitCells(field, fit), '', ''].slice(0, 4));
    const columns = ['quantity', 'value', '95 % low', '95 % high'].map((name) => ({ name, digits: DIGITS }));
    await writeRows(context, columns, [
      ['status', statusOf({ fit }), '', ''],
      ...rows.filter(([, value]) => value !== undefined && value !== ''),
    ]);
  } else await writeRecord(context, columnsOf(fields), rowOf(fields, { fit }));
  notesOf({ fit }).forEach(fit.model ? context.warn : context.note);
  if (fit.model?.converged === false) context.fail('the fit did not converge');
  if (context.flags.plot) await writePlot(context, fitFigure(fit));
}
