import { exprel } from '@screen/special-functions';
import type { PowerSegment } from '../screen';
import { PowerTail } from './power-tail';
import { Ringing } from './ringing';
import { lagAtReach, MIN_PANELS, panelsForRinging, type TableSource } from './source';
import { powerOfTwo } from './structure-table';
import { TERMS } from './taylor';
import { MOMENTS, type Wave } from './wave';

/** Octaves kept beyond the Fresnel scale and the outermost breaks. */
const MARGIN = 34;
/** The octaves that share one power. */
const RUN = 8;

const waveTerms = new Float64Array(TERMS);

/** The integrals of a piecewise power law, in closed form. */
export function piecewiseSource(
  wave: Wave,
  segments: readonly PowerSegment[],
  reach: (mu: number) => number,
): TableSource {
  const parts = segments.map((segment) => new Part(wave, segment));
  const ringings = parts.flatMap((part, i) => {
    if (part.to === Infinity) return [];
    const next = parts[i + 1];
    const side = ({ tail }: Part, density: number) => ({ tail, density });
    const above = next ? side(next, next.density(part.to)) : side(part, 0);
    const ringing = new Ringing(wave, part.to, side(part, part.density(part.to)), above);
    ringing.resolvedTo = lagAtReach(ringing.mu, reach(ringing.mu));
    return [ringing];
  });
  const scales = [1, ...ringings.map(({ mu }) => mu)];

  return {
    firstOctave: -Math.ceil(Math.log2(Math.max(...scales))) - MARGIN,
    lastOctave: -Math.floor(Math.log2(Math.min(...scales))) + MARGIN,
    ringings,
    sampled: false,
    moments(octave, out) {
      out.fill(0);
      for (const part of parts) part.addMoments(octave, out);
    },
    panels: (octave) => panelsForRinging(ringings, powerOfTwo(octave)),
    addOscillation(octave, panels, out, at) {
      const start = powerOfTwo(octave);
      parts.find(({ to }) => to * start > 1)?.addTail(octave, panels, out, at);
    },
  };
}

/** One segment. It is self-similar, so what a whole octave needs of it is computed once and scaled. */
class Part {
  readonly to: number;
  readonly tail: PowerTail;
  private readonly octaveMoments: number[];
  private readonly plainTail = new Float64Array(MIN_PANELS * TERMS);
  private readonly withinRun: number[] = [];
  private run = 1;
  private runWeight = Number.NaN;

  constructor(
    private readonly wave: Wave,
    private readonly segment: PowerSegment,
  ) {
    this.to = segment.to;
    this.tail = new PowerTail(wave, segment.slope - wave.dim);
    for (let k = 0; k < RUN; k++) this.withinRun.push(powerOfTwo(k) ** this.tail.alpha);
    this.octaveMoments = this.unitMoments(0.5, 1);
    this.addTailPanels(1, MIN_PANELS, this.plainTail, 0);
  }

  density(chi: number): number {
    return this.segment.coefficient * chi ** -this.segment.slope;
  }

  addMoments(octave: number, out: Float64Array): void {
    const cut = powerOfTwo(-octave);
    const low = Math.max(0.5, this.segment.from / cut);
    const high = Math.min(1, this.to / cut);
    if (low >= high) return;
    const moments = low === 0.5 && high === 1 ? this.octaveMoments : this.unitMoments(low, high);
    const weight = this.weight(octave);
    for (let j = 0; j < MOMENTS; j++) out[j] += weight * moments[j];
  }

  addTail(octave: number, panels: number, out: Float64Array, at: number): void {
    const weight = -this.wave.measure * this.weight(octave);
    const { plainTail } = this;
    if (panels > MIN_PANELS) this.addTailPanels(weight, panels, out, at);
    else for (let n = 0; n < plainTail.length; n++) out[at + n] += weight * plainTail[n];
  }

  /** P χ^d at χ = 2^−octave, as a product of two powers that many octaves share. */
  private weight(octave: number): number {
    const within = octave & (RUN - 1);
    if (octave - within !== this.run) {
      this.run = octave - within;
      this.runWeight = this.segment.coefficient * powerOfTwo(this.run) ** this.tail.alpha;
    }
    return this.runWeight * this.withinRun[within];
  }

  private unitMoments(low: number, high: number): number[] {
    const span = Math.log(low / high);
    const moments: number[] = [];
    for (let j = 0, top = high ** -this.tail.alpha; j < MOMENTS; j++, top *= high * high) {
      moments.push(-span * exprel((2 * j - this.tail.alpha) * span) * top);
    }
    return moments;
  }

  private addTailPanels(weight: number, panels: number, out: Float64Array, at: number): void {
    const half = 1 / (2 * panels);
    for (let i = 0; i < panels; i++) {
      const x = 1 + (2 * i + 1) * half;
      this.wave.taylor(x, half, waveTerms);
      this.tail.addTaylor(weight, x, half, waveTerms, out, at + i * TERMS);
    }
  }
}
