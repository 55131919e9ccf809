import type { Estimate } from '@screen/core';

export const GROUPS = 24;
/** The levels span the amplitudes from 1 − BELOW · rms, or 0, to 1 + rms. */
const BELOW = 12;
const LEVELS_AN_RMS = 1000;

interface Counts {
  samples: number;
  /** Of the samples between each level and the one before. */
  readonly between: Float64Array;
  /** Its sum up to a level is the number of pairs that lie on both sides of that level. */
  readonly crossingSteps: Float64Array;
}

/** How often the amplitude lies below each level and how often it crosses it, in independent groups of patterns. */
export class FadeTally {
  patterns = 0;
  private readonly lowest: number;
  private readonly gap: number;
  private readonly groups: Counts[];

  /** The levels are spaced by the fluctuations of one pattern of intensity, which must have some. */
  constructor(intensity: Float64Array) {
    const rms = Math.sqrt(
      intensity.reduce((sum, value) => sum + (Math.sqrt(value) - 1) ** 2, 0) / intensity.length,
    );
    this.lowest = Math.max(0, 1 - BELOW * rms);
    this.gap = rms / LEVELS_AN_RMS;
    const levels = Math.ceil((1 + rms - this.lowest) / this.gap) + 1;
    this.groups = Array.from({ length: GROUPS }, () => ({
      samples: 0,
      between: new Float64Array(levels),
      crossingSteps: new Float64Array(levels),
    }));
  }

  /** Whether every group has as many patterns. */
  get isEven(): boolean {
    return this.patterns % GROUPS === 0;
  }

  /** One pattern, and the same an interval later. */
  add(before: Float64Array, after: Float64Array): void {
    const group = this.groups[this.patterns++ % GROUPS];
    const { between, crossingSteps } = group;
    const [lowest, perGap, last] = [this.lowest, 1 / this.gap, between.length - 1];
    const levelAbove = (intensity: number) =>
      Math.min(last, Math.max(0, Math.ceil((Math.sqrt(intensity) - lowest) * perGap)));
    for (let i = 0; i < before.length; i++) {
      const a = levelAbove(before[i]);
      const b = levelAbove(after[i]);
      between[a]++;
      between[b]++;
      crossingSteps[Math.min(a, b)]++;
      crossingSteps[Math.max(a, b)]--;
    }
    group.samples += 2 * before.length;
  }

  /**
   * The depth in dB that is exceeded for the share `outage` of the time, and the mean duration of those fades in
   * intervals: the time in fades over their number. Standard errors are by the jackknife over the groups.
   */
  measure(outage: number): { depth: Estimate; duration: Estimate } {
    const { groups } = this;
    const total = groups.reduce((a, b) => combine(a, b, 1));
    const whole = this.read(total, outage);
    const without = groups.map((group) => this.read(combine(total, group, -1), outage));
    const estimate = (key: 'depth' | 'duration') => {
      const squares = without.reduce((sum, other) => sum + (other[key] - whole[key]) ** 2, 0);
      return { value: whole[key], error: Math.sqrt(squares * (1 - 1 / GROUPS)) };
    };
    return { depth: estimate('depth'), duration: estimate('duration') };
  }

  private read({ samples, between, crossingSteps }: Counts, outage: number) {
    const faded = outage * samples;
    let [level, below, crossings] = [0, 0, 0];
    for (; below + between[level] < faded; level++) {
      below += between[level];
      crossings += crossingSteps[level];
    }
    const part = (faded - below) / between[level];
    const amplitude = this.lowest + (level - 1 + part) * this.gap;
    // Half of the crossings start a fade, and each pair has two samples.
    return {
      depth: -20 * Math.log10(amplitude),
      duration: faded / (crossings + part * crossingSteps[level]),
    };
  }
}

function combine(a: Counts, b: Counts, sign: number): Counts {
  return {
    samples: a.samples + sign * b.samples,
    between: a.between.map((count, i) => count + sign * b.between[i]),
    crossingSteps: a.crossingSteps.map((count, i) => count + sign * b.crossingSteps[i]),
  };
}
