import type { Estimate, Problem } from '@screen/core';
import { NoValueError } from '@screen/core/internal';
import { firstFall } from '@screen/numerics';
import type { Screen } from '@screen/structure';
import {
  hasTrueStructure,
  isotropicLag,
  prepareTrueStructure,
  type TrueStructure,
} from '@screen/structure/internal';

/** One screen's share of D: a unit lag is `stretch` long in the coordinates that make it isotropic. */
interface Term {
  readonly structure: TrueStructure;
  readonly stretch: number;
}

/** ln of the longest lag that is searched, and of 1 over the shortest. */
const LOG_RANGE = Math.log(1e30);
const PRECISION = { width: 1e-14, residual: 1e-13 };

/** exp(−D/2) as a function of one lag. */
export class Coherence {
  /** D(∞). */
  readonly limit: number;
  /** Of D, and relative. */
  readonly error: number;
  readonly hasRinging: boolean;

  /** Along the problem's direction, through all its layers. */
  static along({ screen, layers = [], direction = 0 }: Problem): Coherence {
    const frozen = [Math.cos(direction), Math.sin(direction)] as const;
    const terms = [{ screen, velocity: frozen }, ...layers].map(({ screen, velocity = frozen }) => ({
      structure: requireStructure(screen),
      stretch: Math.hypot(...isotropicLag(screen.form, velocity)),
    }));
    return new Coherence(terms.filter(({ stretch }) => stretch > 0));
  }

  /** Of the same screen without its anisotropy. */
  static isotropic(screen: Screen): Coherence {
    return new Coherence([{ structure: requireStructure(screen), stretch: 1 }]);
  }

  private constructor(private readonly terms: readonly Term[]) {
    this.limit = terms.reduce((sum, { structure }) => sum + structure.limit, 0);
    this.error = Math.max(...terms.map(({ structure }) => structure.error));
    this.hasRinging = terms.some(({ structure }) => structure.hasRinging);
  }

  at(lag: number): Estimate {
    return this.fromStructure(this.structure(lag));
  }

  /** What is left at infinite lag: the unscattered share of the power. */
  get specular(): Estimate {
    return this.fromStructure(this.limit);
  }

  /** 1 − exp(−D/2), without the ringing that is faster than the wavenumber `fastest`. */
  loss(lag: number, fastest?: number): number {
    return -Math.expm1(-this.structure(lag, fastest) / 2);
  }

  /** A lag over which much of the coherence that can be lost is lost. */
  coreLag(): number {
    const level = Math.min(1, this.limit / 2);
    return this.lagAt(level)?.value ?? Math.exp(this.structure(1) < level ? LOG_RANGE : -LOG_RANGE);
  }

  /** Where D first reaches `level`, if it does. */
  lagAt(level: number): Estimate | undefined {
    const shortfall = (log: number) => Math.log(level / this.structure(Math.exp(log)));
    // Ringing never takes D down to a quarter of its limit, so the search starts before any crossing.
    const safe = Math.min(level, this.limit) / 4;
    let from = 0;
    while (this.structure(Math.exp(from)) > safe && from > -LOG_RANGE) from -= 2;
    // D grows no faster than r², so the longer of these steps cannot pass the level.
    const step = (log: number) => Math.max(0.2, shortfall(log) / 2);
    const root = firstFall(shortfall, 0, { from, to: LOG_RANGE, step, ...PRECISION });
    if (!root || root.x === from) return undefined;
    const slope = Math.abs(shortfall(root.x + 1e-4) - root.value) / 1e-4;
    const value = Math.exp(root.x);
    const spread = this.error + Math.abs(root.value);
    return { value, error: (2 * value * spread) / Math.max(slope, spread) };
  }

  private structure(lag: number, fastest = Infinity): number {
    let sum = 0;
    for (const { structure, stretch } of this.terms) sum += structure.at(lag * stretch, fastest / stretch);
    return sum;
  }

  private fromStructure(D: number): Estimate {
    const value = Math.exp(-D / 2);
    return { value, error: value && (value * D * this.error) / 2, scale: 1 };
  }
}

function requireStructure(screen: Screen): TrueStructure {
  if (hasTrueStructure(screen)) return prepareTrueStructure(screen);
  throw new NoValueError(
    `the field has no coherence without an outer scale: the slope at large scales is ${screen.shape.lowSlope}, and from ` +
      `${screen.dim + 2} on (dim = ${screen.dim}) the largest irregularities tilt the wavefront without bound. Give muOuter`,
    'muOuter',
  );
}
