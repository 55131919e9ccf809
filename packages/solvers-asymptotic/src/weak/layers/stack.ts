import type { Problem } from '@screen/core';
import type { Dimension, Screen } from '@screen/structure';
import { BandPower, rescaleScreen, roughRytovParts } from '@screen/structure/internal';
import { RoughScreen } from '../../rough-screen';
import { twoLargeScatterings } from '../../single-scatter';
import { LayerFilter } from './filter';

/** The rough weak S4² is at least this share of the true one. */
const LEAST_ROUGH_SHARE = 0.87;
/** Empirical: the campaign `layers` holds it against the exact S4 behind an aperture. */
const NEAR_FRESNEL_MARGIN = 2;

/** One layer, the problem's own screen among them. */
export interface WeakLayer {
  readonly screen: Screen;
  readonly distance: number;
  /** Of the scan across it, for a unit lag. */
  readonly velocity: readonly [x: number, y: number];
  readonly filter: LayerFilter;
  readonly bands: BandPower;
  /** Its weak S4² at a point, roughly. */
  readonly roughVariance: number;
}

/** The layers of a problem, and how far from weak they are together. */
export class WeakStack {
  private static latest: WeakStack | undefined;

  readonly dim: Dimension;
  readonly direction: number;
  readonly layers: readonly WeakLayer[];
  readonly roughVariance: number;
  /** A bound on the second order of S4² over its first, for a point source and receiver. */
  readonly secondOrder: number;

  /** The registry asks for the cost and then for the answer, so the latest is kept. */
  static of(problem: Problem): WeakStack {
    if (WeakStack.latest?.problem !== problem) WeakStack.latest = new WeakStack(problem);
    return WeakStack.latest;
  }

  private constructor(private readonly problem: Problem) {
    const { screen, layers = [], direction = 0, aperture = 0, sourceSize = 0 } = problem;
    const frozen = [Math.cos(direction), Math.sin(direction)] as const;
    let [variance, refractive] = [0, 0];
    this.dim = screen.dim;
    this.direction = direction;
    this.layers = [{ screen, distance: 1, velocity: frozen }, ...layers].map(
      ({ screen, distance, velocity = frozen }) => {
        const bands = new BandPower(screen);
        const parts = roughRytovParts(screen, bands, distance);
        const roughVariance = parts.refractive + parts.diffractive;
        variance += roughVariance;
        refractive += parts.refractive;
        const filter = new LayerFilter(screen.dim, aperture, sourceSize * distance);
        return { screen, distance, velocity, filter, bands, roughVariance };
      },
    );
    this.roughVariance = variance;
    const isRound = this.dim === 2 && this.layers.every((layer) => !layer.screen.form);
    this.secondOrder = secondOrder(variance, refractive / variance, isRound);
  }

  /**
   * The same for the `variance` that an aperture or a source leaves. Further scatterings act on the part of it that is
   * `nearFresnel`, and on the rest only by that variance itself; but two small scales can beat into a large one.
   */
  filteredSecondOrder(variance: number, nearFresnel: number): number {
    const strongest = this.layers.reduce((a, b) => (b.roughVariance > a.roughVariance ? b : a));
    if (strongest.filter.isPoint) return this.secondOrder;
    const rough = this.asWhole(strongest);
    const k = Math.min(0, Math.log(strongest.filter.corner * Math.sqrt(strongest.distance)));
    const beats = twoLargeScatterings(rough, k, k) / (Math.exp(4 * k) * rough.near(k).density);
    const kept = Math.min(1, variance / this.roughVariance);
    const exposed = Math.min(1, (NEAR_FRESNEL_MARGIN * nearFresnel) / (variance || 1) + kept);
    return exposed * this.secondOrder + (1 - kept) * beats;
  }

  /** A layer in its own Fresnel scale, as strong as all together: what it does to itself bounds what the others do to it. */
  asWhole({ screen, distance, roughVariance }: WeakLayer): RoughScreen {
    return RoughScreen.of(
      rescaleScreen(screen, Math.sqrt(distance), Math.sqrt(this.roughVariance / roughVariance)),
    );
  }
}

/**
 * The term of S4² in U² is −S4⁴/2 for pure diffraction, and for geometrical optics 3 S4⁴ on a line and half of that on
 * a round plane; caustics then add to it. How these mix by the `refractive` share of S4² is empirical, as is the margin.
 */
function secondOrder(roughVariance: number, refractive: number, isRound: boolean): number {
  const variance = roughVariance / LEAST_ROUGH_SHARE;
  const geometrical = refractive ** 4;
  return (isRound ? 1 : 2) * (0.55 + 1.5 * geometrical) * (1 + 20 * geometrical * variance) * variance;
}
