// Each cusp of γ₁₂ gives I₁₂ a Fresnel oscillation, cos μμ₋ and cos μμ₊. Once a cusp is many radians from its
// neighbours, its oscillation is taken out as a factor, and what is left varies slowly with μ.
import type { SecondCarrier } from '@screen/core/internal';
import type { Wave } from './cross-spectrum';

/**
 * Cuts this many radians from the nearest cusp leave about 1e-3 and 1e-5 of its wave oscillating in the amplitude. The
 * first serves tolerances from `ROUGH` on. They change only the cost.
 */
const CLEARANCE = { rough: 7, fine: 12 };
const ROUGH = 5e-4;

export class Waves {
  /** μ₋/μ and μ₊/μ. */
  readonly slow: number;
  readonly fast: number;
  /** The wavenumbers from which the inner cusp stands clear of η = 0, and the two cusps of each other. */
  readonly clearOfZero: number;
  readonly clearOfEachOther: number;

  constructor({ b }: SecondCarrier, tolerance: number) {
    const clearance = tolerance >= ROUGH ? CLEARANCE.rough : CLEARANCE.fine;
    this.slow = Math.abs(1 - b) / 2;
    this.fast = (1 + b) / 2;
    this.clearOfZero = Math.sqrt(clearance / this.slow);
    this.clearOfEachOther = Math.sqrt((2 * clearance) / Math.min(1, b));
  }

  /** The waves that add up to I₁₂ from this wavenumber on. */
  from(mu: number): Wave[] {
    const isClear = mu >= this.clearOfZero;
    if (mu < this.clearOfEachOther)
      return [{ cusps: ['inner', 'outer'], chirp: isClear ? (this.slow + this.fast) / 2 : 0 }];
    return [
      { cusps: ['inner'], chirp: isClear ? this.slow : 0 },
      { cusps: ['outer'], chirp: this.fast },
    ];
  }

  /** How far a panel that begins at μ can reach: as far as the oscillation that is left in the amplitudes allows. */
  reach(mu: number, radians: number): number {
    const [wave, other] = this.from(mu);
    const rate = (other ? this.slow : this.fast) - wave.chirp;
    return Math.sqrt(mu * mu + radians / rate);
  }
}
