// A record for each source in view of a receiver. Import it lazily: it loads the field model.
import { createHash, randomInt } from 'node:crypto';
import { InputError, requireNumber } from '@screen/core';
import { type Cell, printable } from '@screen/formats';
import { carrierName } from '@screen/link/internal';
import { createLink, type Link, type SignalChunk } from '@screen/scintillation';
import { formatTime, type LookAngles } from '@screen/sky';
import { listNames } from '@screen/sky/internal';
import type { Context } from '../../frame/command';
import { rowWriter, writeOutput } from '../../frame/output';
import { startProgress } from '../../frame/progress';
import { writePlot } from '../../plot';
import { readLinkOptions } from '../link-options';
import { linkAlong, openSkyAt, placeLink, refuseEmptySky } from '../place-link';
import { AVERAGED, describeScreens } from './captions';
import { type Format, fieldNames, fieldsOf, isBinary, textOutput } from './encode';
import { RecordPlot } from './figures';
import { type Flags, recordSize } from './flags';
import { writeMap } from './map';
import { findPasses, type Pass } from './passes';
import { warnOfRate, writeSignal } from './signal';
import { readSource, type Source } from './source';

/** The columns that come before those of the carrier. */
const PLACES = 'time satellite signal frequency elevation azimuth'.split(' ');
const MAX_DURATION = 7 * 86_400;
/** How often the look angles in the output are renewed. */
const LOOKS_A_SECOND = 10;

/** One pass, ready to be simulated. */
interface Track extends Pass {
  readonly signal: Source;
  look(sample: number): LookAngles;
}

export async function simulateSky(context: Context<Flags>, format: Format): Promise<void> {
  const { flags } = context;
  const opened = await openSkyAt(context);
  const { sky, sources, time } = opened;
  const given = await readLinkOptions(flags, context.warn);
  if (flags.map || sources.length === 0) {
    const { options, note, warnings } = await placeLink(context, opened, given);
    const source = await readSource(context, () => createLink(options));
    await (flags.map ? writeMap(context, source, format, flags.map) : writeSignal(context, source, format));
    context.note(note);
    return warnings.forEach(context.warn);
  }
  const size = recordSize(flags);
  requireNumber('rate', size.rate, { above: 0 });
  requireNumber('samples', size.samples, { min: 1, integer: true });
  requireNumber('the duration', size.samples / size.rate, { max: MAX_DURATION, because: 'in seconds' });
  const timeOf = (sample: number) => time + sample / size.rate;
  const passes = findPasses(sky, sources, size, timeOf);
  if (passes.length === 0) refuseEmptySky(sky, sources, time, `from ${formatTime(time)} to the record's end`);

  const seed = requireNumber('seed', flags.seed ?? randomInt(2 ** 32), { min: 0, integer: true });
  const tracks: Track[] = [];
  for (const pass of passes) {
    const { source, first } = pass;
    const linkAt = (seconds: number) =>
      createLink(linkAlong(given, sky.sight(source, timeOf(first) + seconds)));
    const signal = await readSource(context, linkAt);
    // A lone fixed source keeps the seed, and so has the samples of the same link given by its angles.
    const isLone = flags.orbits.length === 0 && sources.length === 1 && first === 0;
    const own = isLone
      ? seed
      : createHash('sha256').update(`${seed} ${source.name} ${first}`).digest().readUInt32BE();
    const stream: Source['stream'] = (options) =>
      Object.assign(signal.stream({ ...options, seed: own }), { seed });
    tracks.push({
      ...pass,
      signal: { ...signal, stream },
      look: (sample) => sky.look(source, timeOf(sample)),
    });
  }
  if (isBinary(format) || flags.fades) await writeLoneTrack(context, format, tracks, timeOf);
  else await writeTracks(context, tracks, time, seed);

  const unseen = sources.filter((source) => !passes.some((pass) => pass.source === source));
  if (flags.satellite && unseen.length > 0)
    context.warn(`never in view, and so without a record: ${listNames(unseen.map(({ name }) => name))}`);
  sky.warnings.forEach(context.warn);
}

/** These outputs have no place for a satellite's name. */
async function writeLoneTrack(
  context: Context<Flags>,
  format: Format,
  tracks: readonly Track[],
  timeOf: (sample: number) => number,
) {
  const { flags } = context;
  if (tracks.length > 1) {
    const what = flags.fades ? '--fades takes' : `${format} holds`;
    const names = listNames(tracks.map(({ source }) => source.name));
    throw new InputError(`${what} one pass of one source, not ${tracks.length} (${names}): give --satellite`);
  }
  const [{ source, first, samples, signal }] = tracks;
  await writeSignal({ ...context, flags: { ...flags, samples } }, signal, format);
  if (samples < recordSize(flags).samples) {
    const [from, to] = [first, first + samples - 1].map((sample) => formatTime(timeOf(sample)));
    context.warn(
      `${printable(source.name)} is in view only from ${from} to ${to}, so the record is that part`,
    );
  }
}

/** One pass after another, so that only one screen is in memory. */
async function writeTracks(context: Context<Flags>, tracks: readonly Track[], start: number, seed: number) {
  const { flags } = context;
  const { rate } = recordSize(flags);
  const total = tracks.reduce((sum, { samples }) => sum + samples, 0);
  const progress = startProgress(context.io, 'samples');
  const writer = rowWriter(textOutput(context), [...PLACES, ...fieldNames(flags.screenPhase)]);
  const panels: ReturnType<RecordPlot['figure']>['panels'][number][] = [];
  let [done, screens] = [0, 0];
  function* text() {
    for (const track of tracks) {
      const { source, first, samples, signal } = track;
      const warn = (message: string) => context.warn(`${printable(source.name)}: ${message}`);
      const stream = signal.stream({ samples, rate, cn0: flags.cn0, screenPhase: flags.screenPhase });
      warnOfRate(warn, stream);
      const plot = flags.plot ? new RecordPlot(samples, signal.names) : undefined;
      const rowsOf = rowMaker(track, start, rate);
      for (const chunk of stream) {
        plot?.add({ ...chunk, time: chunk.time.map((time) => time + first / rate) });
        yield writer.write(rowsOf(chunk));
        done += chunk.time.length;
        progress.update(done, done / total);
      }
      stream.warnings.forEach(warn);
      screens += stream.screens ?? 1;
      if (plot) panels.push({ ...plot.figure('').panels[0], title: source.name });
    }
    yield writer.end();
  }
  try {
    await writeOutput(context, text());
  } finally {
    progress.clear();
  }
  const names = listNames([...new Set(tracks.map(({ source }) => source.name))]);
  context.note(`seed ${seed}, ${total} samples at ${rate} Hz of ${names}`);
  if (tracks[0].signal.isAveraged) context.note(AVERAGED);
  if (screens > tracks.length) context.note(describeScreens(screens));
  const title = `From ${formatTime(start)}, seed ${seed}`;
  if (flags.plot)
    await writePlot(context, { title, panels, columns: Math.ceil(Math.sqrt(panels.length / 3)) });
}

/** Gives the rows of one chunk after another: one for each sample and carrier. */
function rowMaker({ source, first, signal, look }: Track, start: number, rate: number) {
  const frequencies = (signal.link as Link).channels.map(({ frequency }) => frequency);
  const names = signal.names.length > 0 ? signal.names : frequencies.map(carrierName);
  const stampOf = timeStamps(start, rate);
  let [sample, angles] = [first, [0, 0]];
  return ({ time, carriers }: SignalChunk): Cell[][] => {
    const rows: Cell[][] = [];
    const fields = carriers.map(fieldsOf);
    for (let i = 0; i < time.length; i++, sample++) {
      if ((sample - first) % Math.ceil(rate / LOOKS_A_SECOND) === 0) {
        const { elevation, azimuth } = look(sample);
        angles = [elevation, azimuth].map((angle) => Number(angle.toFixed(3)));
      }
      const stamp = stampOf(sample);
      fields.forEach((columns, at) => {
        rows.push([
          stamp,
          source.name,
          names[at],
          frequencies[at],
          ...angles,
          ...columns.map((column) => column[i]),
        ]);
      });
    }
    return rows;
  };
}

/** ISO 8601, in nanoseconds if samples fall between milliseconds. Seconds since 1970 would lose those digits. */
function timeStamps(start: number, rate: number): (sample: number) => string {
  const digits = Number.isInteger(1000 / rate) ? 3 : 9;
  const [whole, unit] = [Math.floor(start), 10 ** digits];
  const fraction = Number((start - whole).toFixed(6));
  return (sample) => {
    const ticks = Math.round((fraction + sample / rate) * unit);
    const second = formatTime(whole + Math.floor(ticks / unit));
    return `${second.slice(0, -1)}.${String(ticks % unit).padStart(digits, '0')}Z`;
  };
}
