import { cubic } from '@screen/numerics/internal';
import { argument, setPhasor } from '../numerics/phasor';
import type { Samples } from '../samples';
import type { SignalChunk } from './signal';

/** A field in polar form. The phase is unwrapped. */
export interface Polar {
  amplitude: number;
  phase: number;
}

/** The samples that a cubic needs besides the one that it starts from. */
export const STENCIL = 3;

/** Reads a stream of finely spaced samples at any places that do not go back. */
export class Resampler {
  private readonly chunks: Iterator<SignalChunk>;
  private held: Pick<Samples, 'intensity' | 'phase'>[] = [];
  /** The numbers of the first sample held, and of the first that is not. */
  private first = 0;
  private end = 0;
  private readonly nodes = new Float64Array(2 * (STENCIL + 1));

  constructor(stream: Iterable<SignalChunk>) {
    this.chunks = stream[Symbol.iterator]();
  }

  /** Each carrier's field, `place` samples after the second. */
  read(place: number, fields: readonly Polar[]): void {
    const { nodes } = this;
    const node = Math.floor(place);
    while (node + STENCIL >= this.end) this.load();
    const at = node - this.first;
    this.held.forEach(({ intensity, phase }, carrier) => {
      // The field is smooth through a deep fade, where its phase is not. A tilt would spin it, and is taken out.
      const tilt = (phase[at + STENCIL] - phase[at]) / STENCIL;
      for (let i = 0; i <= STENCIL; i++) {
        const amplitude = Math.sqrt(intensity[at + i]);
        setPhasor(nodes, 2 * i, phase[at + i] - phase[at + 1] - tilt * (i - 1));
        nodes[2 * i] *= amplitude;
        nodes[2 * i + 1] *= amplitude;
      }
      const [re, im] = [cubic(nodes, 2, 2, place - node), cubic(nodes, 3, 2, place - node)];
      fields[carrier].amplitude = Math.sqrt(re * re + im * im);
      fields[carrier].phase = phase[at + 1] + tilt * (place - node) + argument(re, im);
    });
  }

  private load(): void {
    const { time, carriers }: SignalChunk = this.chunks.next().value;
    const kept = Math.min(STENCIL, this.end);
    const join = (old: Float64Array | undefined, fresh: Float64Array) => {
      const both = new Float64Array(kept + fresh.length);
      if (old) both.set(old.subarray(-kept));
      both.set(fresh, kept);
      return both;
    };
    this.held = carriers.map(({ intensity, phase }, i) => ({
      intensity: join(this.held[i]?.intensity, intensity),
      phase: join(this.held[i]?.phase, phase),
    }));
    this.first = this.end - kept;
    this.end += time.length;
  }
}
