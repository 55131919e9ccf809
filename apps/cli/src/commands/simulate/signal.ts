import { InputError } from '@screen/core';
import { FadeMeter, type SignalChunk } from '@screen/scintillation';
import type { Context } from '../../frame/command';
import { startProgress } from '../../frame/progress';
import { writePlot } from '../../plot';
import { AVERAGED, describe, describeScreens, rounded, title } from './captions';
import { type Format, isBinary, type Rows, writeSamples } from './encode';
import { writeFades } from './fades';
import { RecordPlot } from './figures';
import { type Flags, recordSize } from './flags';
import type { Source } from './source';

/** This far below the resolving rate, samples are several decorrelation times apart. */
const UNRELATED_SAMPLES = 50;

export async function writeSignal(context: Context<Flags>, source: Source, format: Format): Promise<void> {
  const { flags } = context;
  const { names } = source;
  const { seed, cn0, screenPhase } = flags;
  const { samples, rate } = recordSize(flags);
  if (flags.fades && isBinary(format)) {
    throw new InputError(`--fades cannot be written as ${format}: use table, csv or json`);
  }
  const stream = namingDuration(flags, () =>
    source.stream({ samples, rate, seed, cn0, screenPhase, overwrite: true }),
  );
  const { resolvingRate } = stream;
  const meter = () => new FadeMeter({ rate, resolvingRate, thresholds: flags.threshold });
  const meters = flags.fades ? Array.from({ length: names.length || 1 }, meter) : [];
  const plot = flags.plot ? new RecordPlot(samples, names) : undefined;
  const settings = `${describe(source, stream)}, Fresnel time ${rounded(stream.fresnelTime)} s`;
  const { warnings: foreseen, screens = 1 } = stream;
  foreseen.forEach(context.warn);
  if (!flags.fades) warnOfRate(context.warn, stream);

  const progress = startProgress(context.io, 'samples');
  let done = 0;
  const watch = (chunk: SignalChunk): Rows => {
    // Not before the output is open: a file that cannot be written gets one message.
    if (done === 0) context.note(`${settings}, ${samples} samples at ${rate} Hz`);
    plot?.add(chunk);
    for (const [i, each] of meters.entries()) each.add(chunk.carriers[i].intensity);
    done += chunk.time.length;
    progress.update(done, done / samples);
    return { places: [chunk.time], carriers: chunk.carriers };
  };
  function* batches() {
    for (const chunk of stream) yield watch(chunk);
  }
  try {
    if (flags.fades && !isBinary(format)) {
      for (const chunk of stream) watch(chunk);
      const statistics = meters.map((each) => each.statistics());
      statistics.forEach(({ warnings }, i) => {
        for (const warning of warnings) context.warn(names.length ? `${names[i]}: ${warning}` : warning);
      });
      await writeFades(context, format, names, statistics);
    } else {
      await writeSamples(
        context,
        format,
        { places: ['time'], names, shape: [samples], screenPhase },
        batches(),
      );
    }
  } finally {
    progress.clear();
  }
  stream.warnings.slice(foreseen.length).forEach(context.warn);
  if (source.isAveraged && !flags.fades) context.note(AVERAGED);
  if (screens > 1) context.note(describeScreens(screens));
  if (flags.plot && plot) await writePlot(context, plot.figure(title(flags, source, stream)));
}

export function warnOfRate(
  warn: Context['warn'],
  { rate, resolvingRate, screen }: ReturnType<Source['stream']>,
) {
  if (rate * UNRELATED_SAMPLES >= resolvingRate || screen.U === 0) return;
  warn(
    `at ${rate} Hz the signal fades many times between samples, so they show how deep it fades but not how fast; ` +
      `--rate ${resolvingRate} would follow it`,
  );
}

/** The library knows only samples, which the user may not have typed. */
function namingDuration<Result>({ duration }: Flags, open: () => Result): Result {
  try {
    return open();
  } catch (error) {
    if (duration === undefined || !(error instanceof InputError) || error.parameter !== 'samples')
      throw error;
    throw new InputError(`--duration = ${duration} is too long, since ${error.message}`);
  }
}
