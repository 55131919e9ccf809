/**
 * One continuous field from a series of independent stationary signals, scanned at a varying speed.
 *
 * Each piece takes over where its intensity first crosses that of the one before. The rule treats the two alike, so it
 * leaves the distribution of intensity as it is (Doeblin's coupling), where a slow blend would average two patterns
 * and lower S4. The new phase is shifted to meet the old, and a short blend rounds the corner. Manual:
 * method-simulation.md.
 */
import { Purpose, Random } from '../numerics/random';
import { smoothStep } from '../numerics/smooth';
import { allocateSamples } from '../samples';
import { readSignalOptions, type SignalOptions, type SignalSettings } from './options';
import { addNoise } from './receiver';
import { type Polar, Resampler, storePolar } from './resample';
import type { SignalChunk, SignalStream } from './signal';

/** Positions along the scan are in Fresnel scales. */
export interface Piece {
  /** Where it may take over: at least {@link MAX_JOIN} after the piece before. */
  readonly from: number;
  /** Its signal without noise, from there until {@link MAX_JOIN} into the next piece. */
  open(seed: number): SignalStream & { readonly fresnelTime: number };
}

/** Two patterns cross about once in a Fresnel scale. After this many, the blend alone joins them. */
const MAX_WAIT = 10;
export const MAX_JOIN = MAX_WAIT + 2;
/** In samples at the resolving rate: at most half a decorrelation time. */
const BLEND = 5;
const CHUNK = 2 ** 12;

/** `scanned` gives the position at a time in seconds. Of the carriers, only their number counts. */
export function* spliceSignal(
  pieces: readonly Piece[],
  scanned: (time: number) => number,
  options: Omit<SignalOptions, 'fresnelTime'>,
): Generator<SignalChunk> {
  const settings = readSignalOptions({ ...options, fresnelTime: 1 }, () => Infinity);
  const { samples, rate, seed, carriers, noiseVariances, screenPhase } = settings;
  const splicer = new Splicer(pieces, settings);
  const noises = carriers.map((_, i) => new Random(Purpose.noise, seed, i));
  for (let first = 0; first < samples; first += CHUNK) {
    const time = Float64Array.from(
      { length: Math.min(CHUNK, samples - first) },
      (_, i) => (first + i) / rate,
    );
    const received = carriers.map(() => allocateSamples(time.length, screenPhase));
    time.forEach((seconds, i) => {
      for (const [carrier, field] of splicer.moveTo(scanned(seconds)).entries())
        storePolar(field, received[carrier], i);
    });
    if (noiseVariances)
      for (const [i, out] of received.entries()) addNoise(out, noiseVariances[i], noises[i]);
    yield { time, ...received[0], carriers: received };
  }
}

/** A piece that is being read. */
class OpenPiece {
  readonly from: number;
  /** Of its own samples, and of the blend into it, in Fresnel scales. */
  readonly spacing: number;
  readonly blend: number;
  readonly fields: Polar[];
  private shifts: number[];
  private readonly resampler: Resampler;

  constructor({ from, open }: Piece, seed: number, { carriers, footprint }: SignalSettings) {
    const stream = open(seed);
    this.from = from;
    this.spacing = 1 / (stream.rate * stream.fresnelTime);
    this.blend = BLEND / (stream.resolvingRate * stream.fresnelTime);
    this.fields = carriers.map(() => ({ amplitude: 1, phase: 0, screenPhase: 0 }));
    this.shifts = this.fields.map(() => 0);
    this.resampler = new Resampler(stream, footprint !== undefined);
  }

  read(position: number): Polar[] {
    this.resampler.read((position - this.from) / this.spacing, this.fields);
    for (const [i, field] of this.fields.entries()) {
      field.phase += this.shifts[i];
      field.screenPhase += this.shifts[i];
    }
    return this.fields;
  }

  /** From the next reading on. */
  meetPhaseOf(fields: readonly Polar[]): void {
    this.shifts = fields.map(({ phase }, i) => phase - this.fields[i].phase);
  }
}

class Splicer {
  private position = 0;
  private index = 0;
  private current: OpenPiece;
  /** While two pieces are being joined. */
  private join: { next: OpenPiece; wasAbove?: boolean; crossing?: number } | undefined;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly settings: SignalSettings,
  ) {
    this.current = new OpenPiece(pieces[0], settings.seed, settings);
  }

  /** Each carrier's field there. A join is followed in fine steps, however far apart the samples are. */
  moveTo(position: number): readonly Polar[] {
    for (;;) {
      const stop = this.join ? this.position + this.current.spacing : this.pieces[this.index + 1]?.from;
      this.position = Math.min(position, stop ?? Infinity);
      if (!this.join && this.position === stop) {
        const seed = Math.floor(
          new Random(Purpose.piece, this.settings.seed, ++this.index).uniform() * 2 ** 32,
        );
        this.join = { next: new OpenPiece(this.pieces[this.index], seed, this.settings) };
      }
      const fields = this.read();
      if (this.position === position) return fields;
    }
  }

  private read(): readonly Polar[] {
    const { join, position } = this;
    const old = this.current.read(position);
    if (!join) return old;
    const { next } = join;
    const fresh = next.read(position);
    if (join.crossing === undefined) {
      const isAbove = fresh[0].amplitude > old[0].amplitude;
      join.wasAbove ??= isAbove;
      if (isAbove !== join.wasAbove || position > next.from + MAX_WAIT) {
        join.crossing = position;
        next.meetPhaseOf(old);
      }
      return old;
    }
    const weight = smoothStep((position - join.crossing) / next.blend);
    if (weight === 1) [this.current, this.join] = [next, undefined];
    return old.map(({ amplitude, phase, screenPhase }, i) => ({
      amplitude: amplitude + weight * (fresh[i].amplitude - amplitude),
      phase: phase + weight * (fresh[i].phase - phase),
      screenPhase: screenPhase + weight * (fresh[i].screenPhase - screenPhase),
    }));
  }
}
