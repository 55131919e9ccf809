import { InputError } from '@screen/core';
import {
  FadeMeter,
  type FieldMap,
  type SignalChunk,
  simulateMap,
  simulateStream,
} from '@screen/scintillation';
import { describeScreen } from '../../engine/labels';
import { type Context, defineCommand } from '../../frame/command';
import { writeOutput } from '../../frame/output';
import { startProgress } from '../../frame/progress';
import { writePlot } from '../../plot';
import { chooseFormat, encode, type Format, isBinary, type Rows } from './encode';
import { writeFades } from './fades';
import { mapFigure, RecordPlot } from './figures';
import {
  DEFAULT_DURATION,
  DEFAULT_FRESNEL_TIME,
  DEFAULT_PIXEL,
  DEFAULT_RATE,
  type Flags,
  simulateFlags,
  TIME_FLAGS,
} from './flags';
import { readSource, refuseTogether, type Source } from './source';

export default defineCommand({
  description:
    'A simulated signal behind one random screen: rows of time, intensity, unwrapped phase and the complex field. ' +
    'Describe the screen by its parameters, by a preset, by a target S4 or as a link. ' +
    'With several frequencies, the screen is that of the first.',
  flags: simulateFlags,
  examples: [
    ['a minute at 50 Hz', '--U 2 --p 3 --samples 3000 --rate 50 --fresnel-time 1 --seed 1'],
    [
      'three GPS bands through one screen',
      '--preset strong --frequency L1,L2,L5 --plot signal.png -o signal.csv',
    ],
    [
      'a given S4 and decorrelation time, with noise',
      '--s4 0.8 --decorrelation-time 0.5 --cn0 42 -o signal.npy',
    ],
    ['a link', '--frequency L1 --ckl 5e35 --index1d 3.3 --axial-ratio 50 --elevation 40 --drift 100m/s'],
    ['for a software radio', '--preset moderate --rate 1e6 --duration 10 -o channel.cf32'],
    ['the fades of an hour', '--preset strong --duration 3600 --rate 100 --fades'],
    ['a map', '--map 512 --U 3 --p 3.67 --axial-ratio 3 --plot map.png -o map.npy'],
  ],
  async run(context) {
    const { flags } = context;
    refuseTogether(flags, 'map', TIME_FLAGS, 'a map has no time');
    refuseTogether(flags, 'samples', ['duration']);
    if (flags.pixel !== undefined && !flags.map) throw new InputError('--pixel needs --map');
    if (flags.threshold && !flags.fades) throw new InputError('--threshold needs --fades');
    const format = chooseFormat(context);
    const source = await readSource(flags);
    await (flags.map ? writeMap(context, source, format, flags.map) : writeSignal(context, source, format));
  },
});

async function writeSignal(context: Context<Flags>, source: Source, format: Format): Promise<void> {
  const { flags } = context;
  const { screen, names, carriers, direction, fresnelTime = DEFAULT_FRESNEL_TIME } = source;
  const { rate = DEFAULT_RATE, duration = DEFAULT_DURATION, seed, cn0 } = flags;
  const samples = flags.samples ?? Math.max(1, Math.round(duration * rate));
  if (flags.fades && isBinary(format)) {
    throw new InputError(`--fades cannot be written as ${format}: use table, csv or json`);
  }
  const stream = blamingDuration(flags, () =>
    simulateStream(screen, { samples, rate, fresnelTime, seed, direction, carriers, cn0 }),
  );
  const meter = () => new FadeMeter({ rate, thresholds: flags.threshold });
  const meters = flags.fades ? Array.from({ length: names.length || 1 }, meter) : [];
  const plot = flags.plot ? new RecordPlot(samples, names) : undefined;
  const settings = `${describe(source, stream.seed)}, Fresnel time ${rounded(fresnelTime)} s`;
  for (const warning of stream.warnings) context.warn(warning);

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
      await writeFades(
        context,
        format,
        names,
        meters.map((each) => each.statistics()),
      );
    } else
      await writeOutput(context, encode(format, { places: ['time'], names, shape: [samples] }, batches()));
  } finally {
    progress.clear();
  }
  if (flags.plot && plot) await writePlot(flags.plot, plot.figure(title(flags, source, stream.seed)));
}

/** The library knows only samples, which the user may not have typed. */
function blamingDuration<Result>({ duration }: Flags, open: () => Result): Result {
  try {
    return open();
  } catch (error) {
    if (duration === undefined || !(error instanceof InputError) || error.parameter !== 'samples')
      throw error;
    throw new InputError(`--duration = ${duration} is too long, since ${error.message}`);
  }
}

async function writeMap(
  context: Context<Flags>,
  source: Source,
  format: Format,
  size: NonNullable<Flags['map']>,
): Promise<void> {
  const { flags } = context;
  if (source.names.length > 0) throw new InputError(`--map takes one frequency, not ${source.names.length}`);
  const map = simulateMap(source.screen, { ...size, pixel: flags.pixel ?? DEFAULT_PIXEL, seed: flags.seed });
  context.note(
    `${describe(source, map.seed)}, ${map.columns} by ${map.rows} pixels of ${map.pixel} Fresnel scales`,
  );
  const layout = { places: ['x', 'y'], names: [], shape: [map.rows, map.columns] };
  await writeOutput(context, encode(format, layout, rowsOf(map)));
  if (flags.plot) await writePlot(flags.plot, mapFigure(map, title(flags, source, map.seed)));
}

function* rowsOf({ columns, rows, pixel, intensity, phase, re, im }: FieldMap): Generator<Rows> {
  const x = Float64Array.from({ length: columns }, (_, column) => column * pixel);
  for (let row = 0; row < rows; row++) {
    const cut = (values: Float64Array) => values.subarray(row * columns, (row + 1) * columns);
    yield {
      places: [x, new Float64Array(columns).fill(row * pixel)],
      carriers: [{ intensity: cut(intensity), phase: cut(phase), re: cut(re), im: cut(im) }],
    };
  }
}

function describe({ screen, fresnelScale }: Source, seed: number): string {
  const link = fresnelScale ? `, dim ${screen.dim}, Fresnel scale ${rounded(fresnelScale)} m` : '';
  return `seed ${seed}, U ${rounded(screen.U)}${link}`;
}

function title(flags: Flags, { screen }: Source, seed: number): string {
  return [flags.preset, describeScreen({ ...flags, U: rounded(screen.U) }), `seed ${seed}`]
    .filter(Boolean)
    .join(', ');
}

function rounded(value: number): number {
  return Number(value.toPrecision(4));
}
