import { Budget, InputError } from '@screen/core';
import type { Screen } from '@screen/structure';
import { Purpose, Random } from '../numerics/random';
import { allocateSamples, type Samples, someSamples } from '../samples';
import type { SignalInfo } from './method';
import { behindMovingLayers } from './moving-layers';
import { behindOneScreen } from './one-screen';
import { readSignalOptions, type SignalOptions } from './options';
import { addNoise } from './receiver';

/** A run of samples. Its own columns are those of the first carrier. */
export interface SignalChunk extends Samples {
  /** Seconds from the first sample of the record. */
  readonly time: Float64Array;
  readonly carriers: readonly Samples[];
}

export interface Signal extends SignalInfo, SignalChunk {}
export interface SignalStream extends SignalInfo, Iterable<SignalChunk> {}

const MAX_STREAMED_SAMPLES = 1e11;
const MAX_HELD_SAMPLES = 2e7;
const MAX_GRID_POINTS = 4e9;
const MAX_CHUNK = 2 ** 13;
/** About a quarter of a second's work, so that a caller can show progress and stop. */
const CHUNK_GRID_POINTS = 2 ** 22;

/** What a receiver sees as it scans the pattern behind one random screen. */
export function simulateSignal(screen: Screen, options: SignalOptions): Signal {
  const { info, open, allocate } = prepare(screen, options, (carriers) =>
    Math.floor(MAX_HELD_SAMPLES / carriers),
  );
  const [read, whole] = [open(), allocate(info.samples)];
  // The carriers advance together, so that they share the stretch of screen that was last drawn.
  for (let first = 0; first < info.samples; first += MAX_CHUNK)
    read(first, partOf(whole, first, first + MAX_CHUNK));
  return { ...info, ...whole };
}

/** The same samples as {@link simulateSignal}, a chunk at a time and in constant memory. */
export function streamSignal(screen: Screen, options: SignalOptions): SignalStream {
  const { info, pointsEach, open, allocate } = prepare(screen, options, () => MAX_STREAMED_SAMPLES);
  const chunk = Math.min(MAX_CHUNK, Math.ceil(CHUNK_GRID_POINTS / pointsEach));
  return {
    ...info,
    *[Symbol.iterator]() {
      const read = open();
      const reused = options.overwrite ? allocate(chunk) : undefined;
      for (let first = 0; first < info.samples; first += chunk) {
        const count = Math.min(chunk, info.samples - first);
        yield read(first, reused ? partOf(reused, 0, count) : allocate(count));
      }
    },
  };
}

/** Checks and plans at once; allocates only when opened. */
function prepare(screen: Screen, options: SignalOptions, maxSamples: (carriers: number) => number) {
  const settings = readSignalOptions(options, maxSamples);
  const { samples, rate, seed, carriers, noiseVariances } = settings;
  if (settings.layers.some((layer) => layer.screen.dim !== screen.dim))
    throw new InputError(`every layer must have dim = ${screen.dim}, as the screen has`, 'layers');
  const method = (settings.layers.length > 0 ? behindMovingLayers : behindOneScreen)(screen, settings);
  const { oversampling, resolvingRate, warnings, pointsEach } = method;
  requireWorkWithinLimit(samples, pointsEach);
  const info: SignalInfo = { seed, samples, rate, oversampling, resolvingRate, warnings };

  const open = () => {
    const read = method.open(new Budget(options));
    const noises = carriers.map((_, i) => new Random(Purpose.noise, seed, i));
    return (first: number, out: SignalChunk): SignalChunk => {
      const { time } = out;
      for (let i = 0; i < time.length; i++) time[i] = (first + i) / rate;
      read(first, out.carriers);
      for (const [i, variance] of noiseVariances?.entries() ?? [])
        addNoise(out.carriers[i], variance, noises[i]);
      return out;
    };
  };
  const allocate = (count: number) =>
    chunkOf(
      new Float64Array(count),
      carriers.map(() => allocateSamples(count, settings.screenPhase)),
    );
  return { info, pointsEach, open, allocate };
}

function chunkOf(time: Float64Array, carriers: readonly Samples[]): SignalChunk {
  return { time, ...carriers[0], carriers };
}

function partOf({ time, carriers }: SignalChunk, from: number, to: number): SignalChunk {
  return chunkOf(
    time.subarray(from, to),
    carriers.map((samples) => someSamples(samples, from, to)),
  );
}

function requireWorkWithinLimit(samples: number, pointsEach: number): void {
  const most = Math.floor(MAX_GRID_POINTS / pointsEach) + 1;
  if (samples <= most) return;
  throw new InputError(
    `samples = ${samples} is not allowed: at this rate each takes ${pointsEach.toPrecision(3)} grid points, ` +
      `and the limit of ${MAX_GRID_POINTS.toExponential()} allows ${most} samples`,
    'samples',
  );
}
