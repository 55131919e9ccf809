import type { Screen } from '@screen/structure';
import { BandPower, type PrincipalAxes, principalAxes } from '@screen/structure/internal';

/** Where two pieces of the spectrum's outline meet. */
export interface Knot {
  /** ln μ. */
  readonly at: number;
  /** The greater P of the two sides. */
  readonly density: number;
  /** The discontinuity of P, over `density`. */
  readonly step: number;
  /** That of its slope. */
  readonly kink: number;
}

/** γ split by the wavenumbers that are long for both its lags, for one, and for neither. */
export interface GammaParts {
  readonly quartic: number;
  readonly quadratic: number;
  readonly flat: number;
}

/** Empirical: the true γ is at least this share of the rough one, so exp(−this·γ) bounds a damping. */
export const LEAST_DAMPING = 0.3;

/** Empirical: past this slope a piece is as good as a step, and its errors are sized as one. */
export const CLIFF = 14;

/**
 * A screen in orders of magnitude, from which the limits size their errors. Lags and wavenumbers are
 * logarithms of lengths in the coordinates in which the screen is isotropic.
 */
export class RoughScreen extends BandPower {
  private static latest: RoughScreen | undefined;

  readonly screen: Screen;
  readonly axes: PrincipalAxes;
  /** 1 − cos(μ·r), averaged over angle, is taken as min(1, (μ r/e^crossover)²). */
  readonly crossover: number;
  private foundKnots: Knot[] | undefined;

  /** The registry asks both limits about one screen in a row, so the latest is kept. */
  static of(screen: Screen): RoughScreen {
    if (RoughScreen.latest?.screen !== screen) RoughScreen.latest = new RoughScreen(screen);
    return RoughScreen.latest;
  }

  private constructor(screen: Screen) {
    super(screen);
    this.screen = screen;
    this.axes = principalAxes(screen.form);
    this.crossover = (screen.dim * Math.LN2) / 2;
  }

  gammaParts(lag: number, otherLag: number): GammaParts {
    const low = this.crossover - Math.max(lag, otherLag);
    const high = this.crossover - Math.min(lag, otherLag);
    return {
      quartic: 2 * this.moment(4, (low + high) / 2, -Infinity, low),
      quadratic: 2 * this.moment(2, high, low, high),
      flat: 2 * this.moment(0, 0, high, Infinity),
    };
  }

  gamma(lag: number, otherLag: number): number {
    const { quartic, quadratic, flat } = this.gammaParts(lag, otherLag);
    return quartic + quadratic + flat;
  }

  /** The part of D that comes from the wavenumbers above `from`. */
  structureAbove(lag: number, from: number): number {
    const corner = this.crossover - lag;
    return 2 * (this.moment(2, corner, from, corner) + this.moment(0, 0, Math.max(from, corner), Infinity));
  }

  get knots(): readonly Knot[] {
    this.foundKnots ??= this.findKnots();
    return this.foundKnots;
  }

  /** The phase variance per unit of ln μ at a knot. */
  varianceAt({ at, density }: Knot): number {
    return (density * Math.exp(this.dim * at)) / (this.dim * Math.PI);
  }

  /** P and its slope at a wavenumber; beside a cliff, those of its top. */
  near(k: number): { density: number; slope: number } {
    const piece = this.pieces.find(({ from, to }) => from <= k && k <= to);
    let density = piece ? Math.exp(this.strength + piece.level - piece.slope * k) : 0;
    for (const knot of this.knots)
      density = Math.max(density, knot.density * Math.exp(-CLIFF * Math.abs(k - knot.at)));
    return { density, slope: Math.min(CLIFF, Math.abs(piece?.slope ?? CLIFF)) };
  }

  private findKnots(): Knot[] {
    const knots: Knot[] = [];
    this.pieces.forEach((piece, i) => {
      const knotAt = (at: number, beyond?: typeof piece) => {
        const density = Math.exp(this.strength + piece.level - piece.slope * at);
        const kink = beyond ? Math.abs(beyond.slope - piece.slope) : 0;
        const step = !beyond || kink > 100 * CLIFF ? 1 : 0;
        knots.push({ at, density, step, kink: step ? 0 : kink });
      };
      const next = this.pieces[i + 1];
      if (piece.from > -Infinity && this.pieces[i - 1]?.to !== piece.from) knotAt(piece.from);
      if (piece.to < Infinity) knotAt(piece.to, next?.from === piece.to ? next : undefined);
    });
    return knots;
  }
}
