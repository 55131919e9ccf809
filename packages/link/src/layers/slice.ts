// Cuts a row of sheets into slabs, and puts one screen for each where it keeps the slab's r0 and Rytov variance.
// With the magnification m = S/(S − z) of a source at S, and D ∝ r^α, those go as Σ w m^−α and Σ w m^−α (m z)^(α/2).
import { sum } from '@screen/numerics/internal';
import type { Triple } from '../projection';
import type { Sheet } from './sheets';

/** For sheets in ascending range, the power α, and the source's distance. */
export class Slicer {
  /** Of each sheet: its weight at the receiver, w m^−α, and its part of the weak S4². */
  private readonly phases: number[];
  private readonly variances: number[];
  /** How much of a slab each gap between two sheets takes up. */
  private gaps: number[] | undefined;

  constructor(
    readonly sheets: readonly Sheet[],
    private readonly alpha: number,
    private readonly source: number,
  ) {
    this.phases = sheets.map(({ range, weight }) => weight * (1 - range / source) ** alpha);
    this.variances = sheets.map(({ range }, i) => this.phases[i] * this.planeDistance(range) ** (alpha / 2));
  }

  /** At most `count` screens. */
  screens(count: number): readonly Sheet[] {
    if (count >= this.sheets.length) return this.sheets;
    return this.slabs(count).map(([from, to]) => this.merge(from, to));
  }

  /** The weak S4² that builds up within the slabs, and that their screens leave out, over that of the path. */
  unresolved(count: number): number {
    if (count >= this.sheets.length) return 0;
    let within = 0;
    for (const [from, to] of this.slabs(count)) {
      const screen = this.planeDistance(this.merge(from, to).range);
      for (let i = from; i < to; i++) {
        within +=
          this.phases[i] * Math.abs(this.planeDistance(this.sheets[i].range) - screen) ** (this.alpha / 2);
      }
    }
    return within / sum(this.variances);
  }

  private planeDistance(range: number): number {
    return range / (1 - range / this.source);
  }

  private slabs(count: number): [from: number, to: number][] {
    const { sheets } = this;
    if (count === 1) return [[0, sheets.length]];
    this.gaps ??= this.measureGaps();
    const { gaps } = this;
    const share = sum(gaps) / count;
    const cuts = [0];
    let passed = 0;
    gaps.forEach((gap, i) => {
      const slab = Math.floor(passed / share);
      passed += gap;
      if (Math.min(Math.floor(passed / share), count - 1) > slab) cuts.push(i + 1);
    });
    return cuts.map((from, i) => [from, cuts[i + 1] ?? sheets.length]);
  }

  /**
   * Slabs as wide as (weight per unit)^(−1/3) leave the least spread about their screens. Half of the cuts so follow the
   * phase in z, which strong scatter needs, and half the weak S4² in ln z, on which its scales and its times depend.
   */
  private measureGaps(): number[] {
    const { sheets, variances } = this;
    const measure = (weight: (i: number) => number, width: (near: number, far: number) => number) => {
      const gaps = sheets
        .slice(1)
        .map(({ range }, i) =>
          Math.cbrt(width(sheets[i].range, range) ** 2 / (1 / weight(i) + 1 / weight(i + 1))),
        );
      const whole = sum(gaps) || 1;
      return gaps.map((gap) => gap / whole);
    };
    const linear = measure(
      (i) => sheets[i].weight,
      (near, far) => far - near,
    );
    return measure(
      (i) => variances[i],
      (near, far) => Math.log(far / near),
    ).map((gap, i) => gap + linear[i]);
  }

  private merge(from: number, to: number): Sheet {
    const { sheets, phases, variances, alpha, source } = this;
    if (to === from + 1) return sheets[from];
    let [phase, variance, speed] = [0, 0, 0];
    const mean = [0, 0, 0];
    for (let i = from; i < to; i++) {
      phase += phases[i];
      variance += variances[i];
      const { drift } = sheets[i];
      if (!drift) continue;
      speed += variances[i] * Math.sqrt(drift[0] ** 2 + drift[1] ** 2 + drift[2] ** 2);
      for (let k = 0; k < 3; k++) mean[k] += variances[i] * drift[k];
    }
    const distance = (variance / phase) ** (2 / alpha);
    const magnification = 1 + distance / source;
    // The mean speed along the mean direction: opposite winds must not cancel.
    const length = Math.hypot(...mean);
    const drift =
      length > 0 ? mean.map((part) => (part / length) * (speed / variance)) : [speed / variance, 0, 0];
    return {
      range: distance / magnification,
      weight: phase * magnification ** alpha,
      drift: sheets[from].drift && (drift as unknown as Triple),
    };
  }
}
