import { cubic } from '@screen/numerics/internal';
import { argument, setPhasor } from '../numerics/phasor';
import { positiveCubic, type Samples, setPolar } from '../samples';

/** A field in polar form. The phase is unwrapped. */
export interface Polar {
  amplitude: number;
  phase: number;
  /** Of no meaning unless it was asked for. */
  screenPhase: number;
}

type Chunk = { readonly carriers: readonly Samples[] };

/** The samples that a cubic needs besides the one that it starts from. */
export const STENCIL = 3;

/** Reads a stream of finely spaced samples at any places that do not go back. */
export class Resampler {
  private readonly chunks: Iterator<Chunk>;
  private held: Pick<Samples, 'intensity' | 'phase' | 'screenPhase'>[] = [];
  /** The numbers of the first sample held, and of the first that is not. */
  private first = 0;
  private end = 0;
  private readonly nodes = new Float64Array(2 * (STENCIL + 1));

  /** An averaged intensity is not that of the field whose phase it comes with. */
  constructor(
    stream: Iterable<Chunk>,
    private readonly isAveraged: boolean,
  ) {
    this.chunks = stream[Symbol.iterator]();
  }

  /** Each carrier's field, `place` samples after the second. */
  read(place: number, fields: readonly Polar[]): void {
    const { nodes } = this;
    const node = Math.floor(place);
    while (node + STENCIL >= this.end) this.load();
    const at = node - this.first;
    this.held.forEach(({ intensity, phase, screenPhase }, carrier) => {
      // The field is smooth through a deep fade, where its phase is not. A tilt would spin it, and is taken out.
      const tilt = (phase[at + STENCIL] - phase[at]) / STENCIL;
      for (let i = 0; i <= STENCIL; i++) {
        const amplitude = Math.sqrt(intensity[at + i]);
        setPhasor(nodes, 2 * i, phase[at + i] - phase[at + 1] - tilt * (i - 1));
        nodes[2 * i] *= amplitude;
        nodes[2 * i + 1] *= amplitude;
      }
      const [re, im] = [cubic(nodes, 2, 2, place - node), cubic(nodes, 3, 2, place - node)];
      const power = this.isAveraged ? positiveCubic(intensity, at + 1, place - node) : re * re + im * im;
      fields[carrier].amplitude = Math.sqrt(power);
      fields[carrier].screenPhase = screenPhase ? cubic(screenPhase, at + 1, 1, place - node) : 0;
      fields[carrier].phase = phase[at + 1] + tilt * (place - node) + argument(re, im);
    });
  }

  private load(): void {
    const carriers: readonly Samples[] = this.chunks.next().value.carriers;
    const kept = Math.min(STENCIL, this.end);
    const join = (old: Float64Array | undefined, fresh: Float64Array) => {
      const both = new Float64Array(kept + fresh.length);
      if (old) both.set(old.subarray(-kept));
      both.set(fresh, kept);
      return both;
    };
    this.held = carriers.map(({ intensity, phase, screenPhase }, i) => ({
      intensity: join(this.held[i]?.intensity, intensity),
      phase: join(this.held[i]?.phase, phase),
      screenPhase: screenPhase && join(this.held[i]?.screenPhase, screenPhase),
    }));
    this.first = this.end - kept;
    this.end += carriers[0].phase.length;
  }
}

export function storePolar({ amplitude, phase, screenPhase }: Polar, out: Samples, i: number): void {
  setPolar(out, i, amplitude * amplitude, phase);
  if (out.screenPhase) out.screenPhase[i] = screenPhase;
}
