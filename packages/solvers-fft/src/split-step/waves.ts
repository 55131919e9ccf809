import type { Point } from '../frame';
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
  cross(amplitudes: Float32Array, random: Random, gain: number, shift: Point): void;
  /** E ← F⁻¹[exp(−i distance kᵀZk/2) F E]. */
  travel(distance: number): void;
  /** Writes the transform of (I₁ − 1) + i (I₂ − 1), in the order of the lattice's modes. */
  fluctuationModes(out: Float64Array): void;
}

/** In double precision, on a line or a square. */
export class PlainWaves implements Waves {
  /** Interleaved complex numbers, with x running fastest. */
  readonly fields: readonly Float64Array[];
  private readonly screens: Float64Array;

  constructor(private readonly lattice: Lattice) {
    this.fields = [0, 1].map(() => new Float64Array(2 * lattice.points));
    this.screens = new Float64Array(2 * lattice.points);
  }

  reset(): void {
    for (const field of this.fields) for (let i = 0; i < field.length; i++) field[i] = 1 - (i & 1);
  }

  cross(amplitudes: Float32Array, random: Random, gain: number, shift: Point): void {
    const { lattice, screens } = this;
    lattice.drawScreens(amplitudes, random, screens, shift);
    this.fields.forEach((field, part) => {
      rotate(field, screens.subarray(part), gain, 2);
    });
  }

  travel(distance: number): void {
    for (const field of this.fields) this.lattice.travel(field, distance);
  }

  fluctuationModes(out: Float64Array): void {
    this.fields.forEach((field, part) => {
      for (let i = 0; i < field.length; i += 2)
        out[i + part] = field[i] * field[i] + field[i + 1] * field[i + 1] - 1;
    });
    this.lattice.transform.forward(out);
  }
}
