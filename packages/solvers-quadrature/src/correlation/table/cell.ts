import { chebyshevRule } from '@screen/numerics/internal';
import type { Axes } from '../axes';
import { between, unit } from '../resolution';
import type { Ray, Sample } from '../sample';
import { MAX_ORDER, type Node, Patch } from './patch';

/** The curve ln μ = level − follow · ln(|q|/|μ|): a circle for `follow` 0, an ellipse of constant q for 1. */
export interface Edge {
  readonly level: number;
  readonly follow: number;
}

export function edgeAt({ level, follow }: Edge, stretch: number): number {
  return level - follow * stretch;
}

/** What a cell and its descendants share. */
export interface Lineage {
  readonly axes: Axes;
  sample(slant: number, mu: number): Sample;
  /** If the Fresnel oscillation is costly to tell apart: cheaper samples, which take its amplitude as given. */
  readonly givenFresnel?: (oscillation: Ray) => Lineage['sample'];
  /** A part of I at ln μ = x that has a closed form. Only the rest is interpolated. */
  readonly known?: (x: number, stretch: number) => number;
  /**
   * Asked before a cell from μ = `low` to `high` is halved to follow ringing of about `error`. If the samples can be
   * rid of it instead, the cell is replaced.
   */
  shedsRinging(slant: number, low: number, high: number, error: number): boolean;
  /** The radial and angular orders of a new cell. */
  readonly firstOrders: readonly [number, number];
  /** Past this radial order, halving is the better bet. */
  readonly lastOrder: number;
  /** Samples with a greater relative error have failed. */
  readonly accuracy: number;
  /** The samples that they may still take. */
  quota: number;
}

const LAST_ANGULAR_ORDER = 31;
/** Following ringing costs a hundred times what halving a smooth cell does, so faint ringing may exceed its share. */
const RINGING_LEEWAY = 8;
const MAX_DEPTH = 40;
/** In ln μ. */
const WIDE = 4;

/** A region between two edges and two slants. It samples I when first read, and more as readers need. */
export class Cell {
  private readonly nodes = new Map<number, Node>();
  private patch: Patch | undefined;
  private halves: [Cell, Cell] | undefined;

  constructor(
    private readonly lineage: Lineage,
    private readonly inner: Edge,
    readonly outer: Edge,
    private readonly from: number,
    private readonly to: number,
    private readonly depth = 0,
  ) {}

  /** I at ln μ = x, within `maxError` if more samples can achieve that. */
  at(x: number, slant: number, stretch: number, maxError: number): Sample {
    while (!this.halves) {
      this.patch ??= this.fit(...this.lineage.firstOrders);
      const { patch } = this;
      const trend = patch.trend(x, stretch);
      const error = trend * (patch.radialError + patch.angularError + patch.noise);
      const leeway = patch.level && patch.radialOrder >= this.lineage.lastOrder ? RINGING_LEEWAY : 1;
      if (error > leeway * maxError && this.improve(patch)) continue;
      return this.read(patch, x, slant, stretch, trend);
    }
    const [first, second] = this.halves;
    const inFirst = first.to === this.to ? x <= edgeAt(first.outer, stretch) : slant <= first.to;
    return (inFirst ? first : second).at(x, slant, stretch, maxError);
  }

  private read(patch: Patch, x: number, slant: number, stretch: number, trend: number): Sample {
    const radial = unit(x, edgeAt(this.inner, stretch), edgeAt(this.outer, stretch));
    return patch.at(radial, unit(slant, this.from, this.to), trend, this.lineage.known?.(x, stretch));
  }

  /** The lineage of halves that have to follow ringing. */
  private follower(patch: Patch): Lineage {
    const { lineage, from } = this;
    if (!lineage.givenFresnel) return lineage;
    const stretch = lineage.axes.stretch(from);
    const oscillation = (mu: number) =>
      this.read(patch, Math.log(mu), from, stretch, patch.trend(Math.log(mu), stretch));
    return { ...lineage, sample: lineage.givenFresnel(oscillation), givenFresnel: undefined };
  }

  private improve(patch: Patch): boolean {
    const { radialError, angularError, radialOrder, angularOrder, noise, uneven } = patch;
    const { lineage, inner, outer, from, to } = this;
    // Halving keeps the errors of samples far out in a tail from those nearer in.
    const spoilt = (uneven && noise < Infinity) || (noise > lineage.accuracy && this.width() > WIDE);
    const resolved = radialError + angularError <= noise / 2 + 1e-14;
    if (lineage.quota <= 0 || this.depth >= MAX_DEPTH || (resolved && !spoilt)) return false;
    const part = (a: Edge, b: Edge, start: number, end: number, heir = lineage) =>
      new Cell(heir, a, b, start, end, this.depth + 1);
    const wantsRays = angularError > radialError && !resolved;
    if (wantsRays && angularOrder < LAST_ANGULAR_ORDER) {
      this.patch = this.fit(radialOrder, 2 * angularOrder + 1);
    } else if (wantsRays || (spoilt && patch.steepAcross)) {
      const middle = (from + to) / 2;
      this.halves = [part(inner, outer, from, middle), part(inner, outer, middle, to)];
    } else if (radialOrder < lineage.lastOrder && !spoilt) {
      this.patch = this.fit(2 * radialOrder + 1, angularOrder);
    } else {
      if (!spoilt && patch.level && this.shedsRinging(patch)) return false;
      const middle = { level: (inner.level + outer.level) / 2, follow: (inner.follow + outer.follow) / 2 };
      const heir = !spoilt && patch.level ? this.follower(patch) : lineage;
      this.halves = [part(inner, middle, from, to, heir), part(middle, outer, from, to, heir)];
    }
    return true;
  }

  private shedsRinging(patch: Patch): boolean {
    const slant = (this.from + this.to) / 2;
    const stretch = this.lineage.axes.stretch(slant);
    const [low, high] = [edgeAt(this.inner, stretch), edgeAt(this.outer, stretch)];
    const error = patch.radialError * patch.trend((low + high) / 2, stretch);
    return this.lineage.shedsRinging(slant, Math.exp(low), Math.exp(high), error);
  }

  private width(): number {
    const stretch = this.lineage.axes.stretch((this.from + this.to) / 2);
    return edgeAt(this.outer, stretch) - edgeAt(this.inner, stretch);
  }

  private fit(radialOrder: number, angularOrder: number): Patch {
    const grid = MAX_ORDER + 1;
    const [along, across] = [radialOrder, angularOrder].map((order) => chebyshevRule(2, order).nodes);
    const nodes: Node[] = [];
    for (let j = 0; j < angularOrder; j++) {
      const slant = between(across[j], this.from, this.to);
      const stretch = this.lineage.axes.stretch(slant);
      for (let i = 0; i < radialOrder; i++) {
        const key = grid * ((grid * (j + 1)) / (angularOrder + 1) + (i + 1) / (radialOrder + 1));
        let node = this.nodes.get(key);
        if (!node) {
          const x = between(along[i], edgeAt(this.inner, stretch), edgeAt(this.outer, stretch));
          const { smooth, re, im, error } = this.lineage.sample(slant, Math.exp(x));
          node = { smooth: smooth - (this.lineage.known?.(x, stretch) ?? 0), re, im, error, x, stretch };
          this.nodes.set(key, node);
          this.lineage.quota--;
        }
        nodes.push(node);
      }
    }
    return new Patch(nodes, radialOrder, angularOrder);
  }
}
