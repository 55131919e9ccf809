import { forEachLogNode } from '@screen/quadrature/internal';
import type { Frame } from './frame';

const LOWEST = 1e-13;
const HIGHEST = 1e13;

/** How the phase variance of a screen is spread over wavenumber. Grids are sized from it. */
export class Scales {
  private readonly wavenumbers: number[] = [];
  private readonly variances: number[] = [];

  constructor(readonly frame: Frame) {
    const { dim, lowSlope, highSlope, breaks } = frame;
    const add = (k: number, weight: number) => {
      this.wavenumbers.push(k);
      this.variances.push(weight * varianceDensity(frame, k));
    };
    // The first node carries the curvature of all that lies below it, the last the variance above.
    add(LOWEST, LOWEST / (dim + 4 - lowSlope));
    forEachLogNode(LOWEST, HIGHEST, breaks, add);
    add(HIGHEST, HIGHEST / (highSlope - dim));
  }

  /** ∫ P filter(k) dk/(2π)^d. The filter must be smooth, and fall as k⁴ towards 0. */
  total(filter: (k: number) => number): number {
    const { wavenumbers, variances } = this;
    let sum = 0;
    for (let i = 0; i < wavenumbers.length; i++) sum += variances[i] * filter(wavenumbers[i]);
    return sum;
  }

  /** ∫ P k² filter(k) dk/(2π)^d, for a filter that is 1 at 0. The low slope must be below d + 2. */
  tiltVariance(filter: (k: number) => number): number {
    const { dim, lowSlope } = this.frame;
    const belowLowest = (this.variances[0] * LOWEST ** 2 * 2) / (dim + 2 - lowSlope);
    return belowLowest + this.total((k) => k * k * filter(k));
  }

  /** The variance of the curvature that wavenumbers below `edge` give: their share of S4². */
  curvatureBelow(edge: number): number {
    return this.total((k) => k ** 4 / (1 + (k / edge) ** 8));
  }

  /** Roughly exp(−γ(r, r)): what is left of the Fresnel oscillation at the wavenumber r/z. */
  fresnelDamping(r: number): number {
    return Math.exp(-this.total((k) => 3 / (1 + 6 / (k * r) ** 4)));
  }

  /** Roughly the S4² of weak scatter, and 1 beyond it. */
  intensityVariance(): number {
    return Math.min(
      1,
      this.total((k) => k ** 4 / (1 + k ** 4 / 2)),
    );
  }

  /** Roughly the share of S4² that lies beyond `edge`, where I = 2 P, with the phase multiplied by `gain`. */
  shareBeyond(edge: number, gain: number): number {
    const variance = this.total((k) => 1 / (1 + (edge / k) ** 8));
    return variance && (2 * gain ** 2 * variance) / this.intensityVariance();
  }

  /**
   * The wavenumber K at which the phase has the given variance over a lag of 1/K, once the mean
   * tilt across `length` is taken out.
   */
  bandwidth(variance: number, length: number): number {
    let [low, high] = [1e-3, HIGHEST];
    while (high > 1.02 * low) {
      const K = Math.sqrt(low * high);
      const roughness = this.total(
        (k) => Math.min(1, (k * k) / (this.frame.dim * K * K)) * within(k, length),
      );
      if (roughness > variance) low = K;
      else high = K;
    }
    return high;
  }

  /**
   * The rms tilt along one axis about its mean across `length`, which is also how far rays stray.
   * Scales below the coherence length diffract and do not count.
   */
  tilt(length: number, gain = 1): number {
    return gain * this.tiltBelow(3 * this.bandwidth(1 / gain ** 2, length), length);
  }

  /** The same of the wavenumbers below `edge`. */
  tiltBelow(edge: number, length: number): number {
    const variance = this.total((k) => ((k * k) / (1 + (k / edge) ** 4)) * within(k, length));
    return Math.sqrt(variance / this.frame.dim);
  }
}

/** The phase variance for each unit of |k|. */
export function varianceDensity({ dim, density }: Frame, k: number): number {
  return dim === 1 ? density(k) / Math.PI : (density(k) * k) / (2 * Math.PI);
}

/** The share of the tilt of wavenumber k that differs from its mean across `length`. */
function within(k: number, length: number): number {
  const x = (k * length) / 3;
  return (x * x) / (1 + x * x);
}
