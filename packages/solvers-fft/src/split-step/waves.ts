import { fresnelPhase } from '../frame';
import type { Lattice } from '../lattice';
import { rotate } from '../numerics/phasor';
import type { Random } from '../numerics/random';

/** Two waves on one lattice. They travel together because one complex transform gives a screen for each. */
export interface Waves {
  /** Makes both plane waves of unit amplitude. */
  reset(): void;
  /**
   * Takes each through a new screen, with modes of these amplitudes and its phase multiplied by `gain`.
   * The screen's point `shift` lies at the origin.
   */
  cross(amplitudes: Float32Array, random: Random, gain: number, shift: readonly [number, number]): void;
  /** E ← F⁻¹[exp(−i distance kᵀZk/2) F E]. */
  travel(distance: number): void;
  /** Writes the transform of (I₁ − 1) + i (I₂ − 1), in the order of the lattice's modes. */
  fluctuationModes(out: Float64Array): void;
}

export class PlainWaves implements Waves {
  /** Interleaved complex numbers, with x running fastest. */
  readonly fields: readonly Float64Array[];
  private readonly screens: Float64Array;
  private readonly fresnelPhases: Float64Array;

  constructor(private readonly lattice: Lattice) {
    this.fields = [0, 1].map(() => new Float64Array(2 * lattice.points));
    this.screens = new Float64Array(2 * lattice.points);
    this.fresnelPhases = lattice.tabulate((kx, ky) => fresnelPhase(lattice.frame.Z, kx, ky));
  }

  reset(): void {
    for (const field of this.fields) for (let i = 0; i < field.length; i++) field[i] = 1 - (i & 1);
  }

  cross(amplitudes: Float32Array, random: Random, gain: number, [x, y]: readonly [number, number]): void {
    const { lattice, screens } = this;
    random.fillNormal(screens);
    for (let i = 0; i < screens.length; i++) screens[i] *= amplitudes[i >> 1];
    if (x !== 0 || y !== 0)
      rotate(
        screens,
        lattice.tabulate((kx, ky) => kx * x + ky * y),
        -1,
      );
    lattice.transform.forward(screens);
    this.fields.forEach((field, part) => {
      rotate(field, screens.subarray(part), gain, 2);
    });
  }

  travel(distance: number): void {
    for (const field of this.fields) {
      this.lattice.transform.forward(field);
      rotate(field, this.fresnelPhases, -distance);
      this.lattice.transform.inverse(field);
    }
  }

  fluctuationModes(out: Float64Array): void {
    this.fields.forEach((field, part) => {
      for (let i = 0; i < field.length; i += 2)
        out[i + part] = field[i] * field[i] + field[i + 1] * field[i + 1] - 1;
    });
    this.lattice.transform.forward(out);
  }
}
