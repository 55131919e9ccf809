import type { Answer } from '@screen/core';
import { stencil } from '../numerics/stencil';
import {
  BLEND,
  crestNode,
  FAR_LOGS,
  FAR_STENCIL,
  farStencil,
  NEAR_INDICES,
  NEAR_STENCIL,
  NODE_LOGS,
  NODES,
  nearIndex,
  nearStencil,
  nodesBetween,
  TAPER,
  TRIPLES,
} from './curve-nodes';

/** Positive values of a spectrum, and the largest error that the solver reported, relative to their level. */
export interface Levels {
  readonly levels: ArrayLike<number>;
  readonly error: number;
}

/** The spectrum at the {@link NODES} from `first` up to `end`. */
export type NodeSampler = (first: number, end: number) => Levels;

export function levelsOf(answers: readonly Answer[]): Levels {
  let worst = 0;
  const levels = answers.map(({ value, error }, i) => {
    // A Fresnel null is judged against its neighbour.
    worst = Math.max(worst, error / Math.max(value, answers[i + 1]?.value ?? 0));
    // A value lost in its own error must still have a logarithm.
    return Math.max(value, error, 1e-150);
  });
  return { levels, error: worst };
}

const nearPolynomial = stencil(NEAR_INDICES, NEAR_STENCIL);
const farPolynomial = stencil(FAR_LOGS, FAR_STENCIL);

/**
 * I(μ) of one screen, interpolated from some 90 nodes. Beyond the first periods of the Fresnel
 * oscillation it is A (1 − b cos μ² + c sin μ²), where A, b and c are smooth in ln μ.
 */
export class SpectrumCurve {
  /** The largest error of a node, relative to the level of the spectrum there. */
  solverError = 0;
  private readonly levels = new Float64Array(NODES.length);
  private readonly logMean = new Float64Array(FAR_LOGS.length);
  private readonly cosine = new Float64Array(TRIPLES);
  private readonly sine = new Float64Array(TRIPLES);
  private first = 0;
  private end = 0;

  constructor(private readonly sample: NodeSampler) {}

  /** Takes the nodes that {@link at} needs between two wavenumbers, unless it has them. */
  cover(lowest: number, highest: number): void {
    const { first, end } = nodesBetween(lowest, highest);
    const known = this.end;
    if (known === 0) this.take(first, end);
    else {
      if (first < this.first) this.take(first, this.first);
      if (end > known) this.take(known, end);
    }
    this.first = known === 0 ? first : Math.min(first, this.first);
    this.end = Math.max(end, known);
    if (end > known) this.separateOscillation();
  }

  at(mu: number, log = Math.log(mu)): number {
    const square = mu * mu;
    if (square >= TAPER.to) return this.mean(log);
    if (square >= BLEND.to) return this.far(square, log);
    const index = nearIndex(mu, log);
    const near = nearPolynomial(this.levels, nearStencil(index), index);
    if (square <= BLEND.from) return near;
    return near + ((this.far(square, log) - near) * (square - BLEND.from)) / (BLEND.to - BLEND.from);
  }

  private take(first: number, end: number): void {
    const { levels, error } = this.sample(first, end);
    this.levels.set(levels, first);
    this.solverError = Math.max(this.solverError, error);
  }

  /** A, b and c at each crest. */
  private separateOscillation(): void {
    const { levels } = this;
    for (let crest = 0; crestNode(crest) < this.end; crest++) {
      const n = crestNode(crest);
      this.logMean[crest] = crest < TRIPLES ? Math.log(levels[n] * levels[n + 1]) / 2 : Math.log(levels[n]);
    }
    const relative = (n: number) => levels[n] / this.mean(NODE_LOGS[n]);
    for (let crest = 0; crest < TRIPLES; crest++) {
      const n = crestNode(crest);
      this.cosine[crest] = relative(n + 2) - 1;
      this.sine[crest] = (relative(n) - relative(n + 1)) / 2;
    }
  }

  private far(square: number, log: number): number {
    const first = Math.min(farStencil(log), TRIPLES - FAR_STENCIL);
    const oscillation =
      farPolynomial(this.sine, first, log) * Math.sin(square) -
      farPolynomial(this.cosine, first, log) * Math.cos(square);
    return this.mean(log) * (1 + oscillation * Math.min(1, (TAPER.to - square) / (TAPER.to - TAPER.from)));
  }

  private mean(log: number): number {
    return Math.exp(farPolynomial(this.logMean, farStencil(log), log));
  }
}
