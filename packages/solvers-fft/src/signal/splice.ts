/**
 * One continuous field from a series of independent stationary signals, scanned at a varying speed.
 *
 * Each piece takes over where its intensity first crosses that of the one before. The rule treats the two alike, so it
 * leaves the distribution of intensity as it is (Doeblin's coupling), where a cross-fade would average two patterns
 * and lower S4. The new phase is shifted to meet the old, and a short blend rounds the corner. The manual's page is
 * "Simulation".
 */
import { Purpose, Random } from '../numerics/random';
import { smoothStep } from '../numerics/smooth';
import { allocateSamples } from '../samples';
import { readSignalOptions, type SignalOptions } from './options';
import { addNoise } from './receiver';
import { type Polar, Resampler } from './resample';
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
  const { samples, rate, seed, carriers, noiseVariances } = readSignalOptions(
    { ...options, fresnelTime: 1 },
    () => Infinity,
  );
  const splicer = new Splicer(pieces, seed, carriers.length);
  const noises = carriers.map((_, i) => new Random(Purpose.noise, seed, i));
  for (let first = 0; first < samples; first += CHUNK) {
    const time = Float64Array.from(
      { length: Math.min(CHUNK, samples - first) },
      (_, i) => (first + i) / rate,
    );
    const received = carriers.map(() => allocateSamples(time.length));
    time.forEach((seconds, i) => {
      splicer.moveTo(scanned(seconds)).forEach(({ amplitude, phase }, carrier) => {
        const out = received[carrier];
        out.intensity[i] = amplitude * amplitude;
        out.phase[i] = phase;
        out.re[i] = amplitude * Math.cos(phase);
        out.im[i] = amplitude * Math.sin(phase);
      });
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

  constructor({ from, open }: Piece, seed: number, carriers: number) {
    const stream = open(seed);
    this.from = from;
    this.spacing = 1 / (stream.rate * stream.fresnelTime);
    this.blend = BLEND / (stream.resolvingRate * stream.fresnelTime);
    this.fields = Array.from({ length: carriers }, () => ({ amplitude: 1, phase: 0 }));
    this.shifts = this.fields.map(() => 0);
    this.resampler = new Resampler(stream);
  }

  read(position: number): Polar[] {
    this.resampler.read((position - this.from) / this.spacing, this.fields);
    for (let i = 0; i < this.fields.length; i++) this.fields[i].phase += this.shifts[i];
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
    private readonly seed: number,
    private readonly carriers: number,
  ) {
    this.current = new OpenPiece(pieces[0], seed, carriers);
  }

  /** Each carrier's field there. A join is followed in fine steps, however far apart the samples are. */
  moveTo(position: number): readonly Polar[] {
    for (;;) {
      const stop = this.join ? this.position + this.current.spacing : this.pieces[this.index + 1]?.from;
      this.position = Math.min(position, stop ?? Infinity);
      if (!this.join && this.position === stop) {
        const seed = Math.floor(new Random(Purpose.piece, this.seed, ++this.index).uniform() * 2 ** 32);
        this.join = { next: new OpenPiece(this.pieces[this.index], seed, this.carriers) };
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
    return old.map(({ amplitude, phase }, i) => ({
      amplitude: amplitude + weight * (fresh[i].amplitude - amplitude),
      phase: phase + weight * (fresh[i].phase - phase),
    }));
  }
}
