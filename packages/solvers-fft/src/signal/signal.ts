import { Budget, InputError } from '@screen/core';
import type { Screen } from '@screen/structure';
import { createFrame, type Frame } from '../frame';
import { Purpose, Random } from '../numerics/random';
import { crossover } from '../numerics/smooth';
import { allocateSamples, type Samples, someSamples } from '../samples';
import { Scales } from '../scales';
import { allocateRows, BlockPropagator } from './block';
import { type Carrier, readSignalOptions, type SignalOptions } from './options';
import { type Plan, planSignal } from './plan';
import { addNoise, Receiver } from './receiver';
import { resolvingRate } from './sampling';
import { createStrip } from './strip';

/** What is known of a signal before its first sample. */
export interface SignalInfo {
  /** Give it again for the same signal. */
  readonly seed: number;
  readonly samples: number;
  readonly rate: number;
  /** Grid steps for each sample. Below 1, samples are interpolated between the steps. */
  readonly oversampling: number;
  /** A round number of samples a second that follows the fading: about ten for each decorrelation time. */
  readonly resolvingRate: number;
  /** Where the signal falls short of the model, one line each. */
  readonly warnings: readonly string[];
}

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
const CHUNK_GRID_POINTS = 2 ** 21;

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
  const { info, plan, open, allocate } = prepare(screen, options, () => MAX_STREAMED_SAMPLES);
  const chunk = Math.min(MAX_CHUNK, Math.ceil(CHUNK_GRID_POINTS / (plan.stride * plan.rows)));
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
  const { samples, rate, fresnelTime, seed, direction, carriers, noiseVariances } = readSignalOptions(
    options,
    maxSamples,
  );
  const { scales, plan } = fitOnGrid(createFrame(screen, direction), carriers, 1 / (rate * fresnelTime));
  const { frame } = scales;
  requireWorkWithinLimit(samples, plan, carriers.length);
  const info: SignalInfo = {
    seed,
    samples,
    rate,
    oversampling: plan.stride,
    resolvingRate: resolvingRate(scales, carriers, frame.stretch / fresnelTime),
    warnings: plan.warnings,
  };

  const open = () => {
    const budget = new Budget(options);
    const strip = createStrip(frame, plan, seed, carriers.length);
    const rows = allocateRows(plan, frame.Z);
    const sources = carriers.map((carrier, i) => {
      const propagator = new BlockPropagator(
        strip,
        plan,
        rows,
        frame.Z,
        carrier,
        plan.slack[i],
        plan.clipDistance[i],
      );
      const receiver = new Receiver(propagator, plan, () => budget.spend(plan.size * plan.rows));
      return { receiver, noise: new Random(Purpose.noise, seed, i) };
    });
    return (first: number, out: SignalChunk): SignalChunk => {
      const { time } = out;
      for (let i = 0; i < time.length; i++) time[i] = (first + i) / rate;
      sources.forEach(({ receiver, noise }, i) => {
        receiver.read(first, out.carriers[i]);
        if (noiseVariances) addNoise(out.carriers[i], noiseVariances[i], noise);
      });
      return out;
    };
  };
  const allocate = (count: number) =>
    chunkOf(
      new Float64Array(count),
      carriers.map(() => allocateSamples(count)),
    );
  return { info, plan, open, allocate };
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

/** Near the steepest slope, ever larger scales keep on focusing. Those that no grid can hold are left out. */
function fitOnGrid(
  whole: Frame,
  carriers: readonly Carrier[],
  spacing: number,
): { scales: Scales; plan: Plan } {
  const planFor = (frame: Frame) => {
    const scales = new Scales(frame);
    const plan = planSignal(scales, carriers, spacing * frame.stretch);
    return plan && { scales, plan };
  };
  const fitted = planFor(whole);
  if (fitted) return fitted;
  for (const longest of whole.lowSlope > whole.dim + 2 ? [1e4, 3e3, 1e3, 300, 100] : []) {
    const density = (k: number) => crossover(k, (2 * Math.PI) / longest) * whole.density(k);
    const cut = planFor({ ...whole, density });
    if (!cut) continue;
    const warning =
      `scales beyond ${longest} Fresnel scales focus too strongly for any grid and are left out, ` +
      'so S4 is lower than the model gives; an outer scale cures it';
    return { ...cut, plan: { ...cut.plan, warnings: [...cut.plan.warnings, warning] } };
  }
  const remedies = [
    'weaken it',
    ...(whole.dim === 2 ? ['use dim = 1'] : []),
    ...(carriers.length > 1 ? ['bring the frequencies closer together'] : []),
  ];
  throw new InputError(
    `this screen scatters too widely for the largest grid: ${remedies.join(', ')}, or make its outer scale smaller`,
    'U',
  );
}

function requireWorkWithinLimit(
  samples: number,
  { stride, rows, size, guard }: Plan,
  carriers: number,
): void {
  const pointsEach = (stride * rows * carriers * size) / (size - 2 * guard);
  const most = Math.floor(MAX_GRID_POINTS / pointsEach) + 1;
  if (samples <= most) return;
  throw new InputError(
    `samples = ${samples} is not allowed: at this rate each takes ${pointsEach.toPrecision(3)} grid points, ` +
      `and the limit of ${MAX_GRID_POINTS.toExponential()} allows ${most} samples`,
    'samples',
  );
}
