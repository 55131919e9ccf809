import { IndexMeter } from '@screen/estimate';
import { writeArchive } from '../../frame/archive';
import { defineCommand } from '../../frame/command';
import { writePlot } from '../../plot';
import { hasAny } from '../link-flags';
import { pointingFlags } from '../record-flags';
import { ADVICE } from './fields';
import { NightPlot } from './figure';
import { indicesFlags } from './flags';
import { measureFile } from './measure';

export default defineCommand({
  description:
    'For each satellite, signal and window of raw records: S4 with and without noise, σφ, the decorrelation time, ' +
    'C/N0, and T (two-sided) and p of the phase spectrum, with standard errors. The table is input to invert.',
  arguments: { '<file...>': 'intensity, carrier phase or both against time; - is standard input' },
  flags: indicesFlags,
  essentials: [
    'start',
    'satellite',
    'signal',
    's4',
    'sigma_phi',
    'decorrelation_time',
    'elevation',
    'p',
    'T',
    'cn0',
  ],
  examples: [
    ['a row a minute', 'examples/simulated-record.csv'],
    ['a night of RINEX, with a plot', 'night/*.crx.gz --output night.csv --plot night.png'],
    ['one satellite, detrended as a receiver does', 'raw.txt --where prn=G05 --detrend butterworth'],
  ],
  async run(context) {
    const { flags } = context;
    // This also refuses bad flags before any file is read.
    const { window } = new IndexMeter(flags).settings;
    const pointing = hasAny(flags, pointingFlags)
      ? await (await import('../pointing')).Pointing.open(context, true)
      : undefined;
    const plot = flags.plot ? new NightPlot(window) : undefined;
    const cautions = new Map<keyof typeof ADVICE, number>();
    let [rows, slips] = [0, 0];
    await writeArchive(context, (file) =>
      measureFile(file, pointing, (signals, row) => {
        rows++;
        slips += row.slips;
        for (const caution of row.cautions) cautions.set(caution, (cautions.get(caution) ?? 0) + 1);
        plot?.add(signals, row);
      }),
    );
    pointing?.report(context);
    if (slips > 0) context.note(`cycle slips taken out of the phase: ${slips}`);
    for (const [caution, count] of cautions)
      context.warn(`${caution} in ${count} of ${rows} rows: ${ADVICE[caution]}`);
    if (flags.plot && plot && rows > 0) await writePlot(context, plot.figure());
  },
});
