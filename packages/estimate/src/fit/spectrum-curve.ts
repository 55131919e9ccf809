import type { Answer } from '@screen/core';
import { stencil } from '../numerics/stencil';
import {
  BLEND,
  crestNode,
  FAR_LOGS,
  FAR_STENCIL,
  NEAR_INDICES,
  NEAR_STENCIL,
  NODE_LOGS,
  NODES,
  nearIndex,
  nodesBetween,
  TAPER,
  TRIPLES,
} from './curve-nodes';

/** Ascending places, their logarithms, and room for a spectrum there. */
export interface Grid {
  readonly values: Float64Array;
  readonly logs: Float64Array;
  readonly levels: Float64Array;
}

/** Positive values of a spectrum, and the largest error that the solver reported, relative to their level. */
export interface Levels {
  readonly levels: ArrayLike<number>;
  readonly error: number;
}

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
const TRIPLE_LOGS = Float64Array.from(NODE_LOGS.slice(crestNode(0), crestNode(TRIPLES)));

/** Work space, longer than any grid. */
const [places, parts, sines] = Array.from({ length: 3 }, () => new Float64Array(8192));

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

  /** `sample` gives the spectrum at the {@link NODES} from `first` up to `end`. */
  constructor(private readonly sample: (first: number, end: number) => Levels) {}

  /** Takes the nodes that {@link read} needs between two wavenumbers, unless it has them. */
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

  /** Sets the levels of `grid`, from `from` up to `to`, to I at `scale` times its values. */
  read({ values, logs, levels }: Grid, scale: number, from: number, to: number): void {
    const shift = Math.log(scale);
    const reach = (start: number, square: number) => {
      const limit = Math.sqrt(square) / scale;
      let g = start;
      while (g < to && values[g] < limit) g++;
      return g;
    };
    const farStart = reach(from, BLEND.from);
    const nearEnd = reach(farStart, BLEND.to);
    const taperEnd = reach(nearEnd, TAPER.to);

    for (let g = farStart; g < to; g++) places[g] = logs[g] + shift;
    farPolynomial(this.logMean, FAR_LOGS.length, places, levels, farStart, to);
    for (let g = farStart; g < to; g++) levels[g] = Math.exp(levels[g]);

    farPolynomial(this.cosine, TRIPLES, places, parts, farStart, taperEnd);
    farPolynomial(this.sine, TRIPLES, places, sines, farStart, taperEnd);
    for (let g = farStart; g < taperEnd; g++) {
      const square = scale * values[g] * (scale * values[g]);
      const kept = Math.min(1, (TAPER.to - square) / (TAPER.to - TAPER.from));
      levels[g] *= 1 + kept * (sines[g] * Math.sin(square) - parts[g] * Math.cos(square));
    }

    for (let g = from; g < nearEnd; g++) places[g] = nearIndex(scale * values[g], logs[g] + shift);
    nearPolynomial(this.levels, NEAR_INDICES.length, places, parts, from, nearEnd);
    for (let g = from; g < farStart; g++) levels[g] = parts[g];
    for (let g = farStart; g < nearEnd; g++) {
      const square = scale * values[g] * (scale * values[g]);
      levels[g] = parts[g] + ((levels[g] - parts[g]) * (square - BLEND.from)) / (BLEND.to - BLEND.from);
    }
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
    farPolynomial(this.logMean, FAR_LOGS.length, TRIPLE_LOGS, parts, 0, TRIPLE_LOGS.length);
    for (let i = 0; i < TRIPLE_LOGS.length; i++) parts[i] = levels[crestNode(0) + i] * Math.exp(-parts[i]);
    for (let crest = 0; crest < TRIPLES; crest++) {
      this.cosine[crest] = parts[3 * crest + 2] - 1;
      this.sine[crest] = (parts[3 * crest] - parts[3 * crest + 1]) / 2;
    }
  }
}
