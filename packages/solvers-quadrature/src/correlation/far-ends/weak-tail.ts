import type { Axes } from '../axes';

const STEP = 0.25;
/** Beyond exp(±STEPS · STEP), about 1e±15, every model is taken to follow its end slopes. */
const STEPS = 140;

/**
 * A rough account, from P alone, of the variance that weak scatter puts below (`side` −1) or above (+1) a
 * wavenumber q. Stronger scatter only moves it, so it tells an integral that moves outward that there is more to come.
 */
export class WeakTail {
  /** The variance per unit of ln q ends by falling as exp(−decay |ln q|). */
  readonly decay: number;
  private readonly masses: number[] = [];
  private readonly departures: number[] = [];

  constructor(
    { screen, minor, major }: Axes,
    private readonly side: -1 | 1,
  ) {
    const { dim, U, shape } = screen;
    // 4 sin²(μ²/2) is μ⁴ below the Fresnel scale, here as its mean over directions, and 2 above.
    const filter = side < 0 ? (3 / minor ** 2 + 2 / (minor * major) + 3 / major ** 2) / 8 : 2;
    const power = side < 0 ? dim + 4 : dim;
    const density = (x: number) =>
      ((U * filter) / (dim * Math.PI)) * shape.density(Math.exp(side * x)) * Math.exp(side * x * power);
    this.decay = side < 0 ? power - shape.lowSlope : shape.highSlope - power;

    const last = density(STEPS * STEP);
    let mass = last / this.decay;
    let departure = 0;
    for (let i = 0; i <= 2 * STEPS; i++) {
      const value = density((STEPS - i) * STEP);
      const endLaw = last > 0 && this.decay < Infinity ? Math.exp(Math.log(last) + this.decay * i * STEP) : 0;
      mass += STEP * value;
      departure += STEP * Math.abs(value - endLaw);
      this.masses.push(mass);
      this.departures.push(Math.min(mass, departure));
    }
  }

  mass(q: number): number {
    return this.read(this.masses, q);
  }

  /** The part of {@link mass} that is not the power law on which the model ends. */
  departure(q: number): number {
    return this.read(this.departures, q);
  }

  private read(sums: number[], q: number): number {
    const index = Math.ceil(STEPS - (this.side * Math.log(q)) / STEP);
    return index < 0 ? sums[0] * Math.exp(this.decay * index * STEP) : sums[Math.min(index, 2 * STEPS)];
  }
}
