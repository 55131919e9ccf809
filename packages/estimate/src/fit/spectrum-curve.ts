import type { Screen } from '@screen/structure';
import { lagrange } from '../numerics/lagrange';
import type { BoundSolve } from '../solve';

/** Up to here in μ² the Fresnel ripple is followed node by node; above, by its envelope. The two blend. */
const BLEND = { from: 5 * Math.PI, to: 6 * Math.PI };
/** Over this range of μ² the ripple is faded out: there a band averages several of its periods. */
const FADE = { from: 100, to: 200 };

/** Near nodes are the whole values of this: three to an e-fold of μ, and six to a period of the ripple. */
const nearIndex = (mu: number) => 3 * (Math.log(mu) + (mu * mu) / Math.PI);
const NEAR_STENCIL = 6;
const FIRST_NEAR = -75;
const NEAR_INDICES = range(FIRST_NEAR, Math.floor(nearIndex(Math.sqrt(BLEND.to))) + NEAR_STENCIL / 2);
const NEAR_NODES = NEAR_INDICES.map((index) => {
  let mu = Math.min(Math.exp(index / 3), 6);
  for (let i = 0; i < 12; i++) mu *= Math.exp((index - nearIndex(mu)) / (3 + (6 * mu * mu) / Math.PI));
  return mu;
});

const CREST_RATIO = 1.45;
/** Far nodes sit about crests of the ripple: μ²/π = 3, 5, 7, 9, 13, 19, and on in near-geometric steps. */
const CRESTS = range(0, 140).map((i) => Math.PI * (2 * Math.round(CREST_RATIO ** (i + 1) - 0.4) + 1));
const FAR_STEP = Math.log(CREST_RATIO) / 2;
const FAR_STENCIL = 4;
const RIPPLED = CRESTS.findIndex((crest) => crest > FADE.to) + 1;
/** A quarter period either side of a crest, I equals its mean over the ripple. */
const flanks = (crest: number) => [Math.sqrt(crest - Math.PI / 2), Math.sqrt(crest + Math.PI / 2)];
const FAR_LOGS = CRESTS.map((crest, i) => {
  const [before, after] = flanks(crest);
  return Math.log(i < RIPPLED ? Math.sqrt(before * after) : before);
});

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

/** Where the stencil about ln μ begins among the far nodes. */
function farStencil(log: number): number {
  let i = Math.max(0, Math.floor((log - FAR_LOGS[0]) / FAR_STEP) - 1);
  while (FAR_LOGS[i + 1] <= log) i++;
  return Math.max(0, i - 1);
}

const nearStencil = (index: number) => Math.max(0, Math.floor(index) - FIRST_NEAR - NEAR_STENCIL / 2 + 1);

/**
 * I(μ) of one screen, interpolated from some 90 solved points. Beyond the first ripples it is
 * A (1 − b cos μ² + c sin μ²), where A, b and c are smooth in ln μ.
 */
export class SpectrumCurve {
  /** The largest error that the solver reported, relative to the level of the spectrum there. */
  solverError = 0;
  private readonly near = new Float64Array(NEAR_NODES.length);
  private readonly logMean: number[] = [];
  private readonly cosine: number[] = [];
  private readonly sine: number[] = [];
  private firstNear = NEAR_NODES.length;

  constructor(
    private readonly screen: Screen,
    private readonly solve: BoundSolve,
  ) {}

  /** Solves the nodes that {@link at} needs between two wavenumbers, unless it has them. */
  cover(lowest: number, highest: number): void {
    const firstNear = Math.min(nearStencil(nearIndex(lowest)), this.firstNear);
    const known = this.logMean.length;
    const farEnd = Math.max(farStencil(Math.log(highest)) + FAR_STENCIL, RIPPLED + FAR_STENCIL / 2, known);
    if (firstNear === this.firstNear && farEnd === known) return;

    const near = NEAR_NODES.slice(firstNear, this.firstNear);
    const triples = CRESTS.slice(known, RIPPLED).map((crest) => [...flanks(crest), Math.sqrt(crest)]);
    const singles = FAR_LOGS.slice(Math.max(known, RIPPLED), farEnd).map(Math.exp);
    const values = this.solveAt([...near, ...triples.flat(), ...singles]);
    this.near.set(values.splice(0, near.length), firstNear);
    this.firstNear = firstNear;
    const rippled = triples.map(() => values.splice(0, 3));
    this.logMean.push(...rippled.map(([a, b]) => Math.log(a * b) / 2), ...values.map(Math.log));
    triples.forEach((nodes, i) => {
      const [before, after, crest] = nodes.map((mu, j) => rippled[i][j] / this.mean(Math.log(mu)));
      this.cosine.push(crest - 1);
      this.sine.push((before - after) / 2);
    });
  }

  at(mu: number): number {
    const square = mu * mu;
    if (square >= BLEND.to) return this.far(mu);
    const index = nearIndex(mu);
    const near = lagrange(NEAR_INDICES, this.near, nearStencil(index), NEAR_STENCIL, index);
    if (square <= BLEND.from) return near;
    return near + ((this.far(mu) - near) * (square - BLEND.from)) / (BLEND.to - BLEND.from);
  }

  private far(mu: number): number {
    const square = mu * mu;
    const log = Math.log(mu);
    if (square >= FADE.to) return this.mean(log);
    const first = Math.min(farStencil(log), RIPPLED - FAR_STENCIL);
    const ripple =
      lagrange(FAR_LOGS, this.sine, first, FAR_STENCIL, log) * Math.sin(square) -
      lagrange(FAR_LOGS, this.cosine, first, FAR_STENCIL, log) * Math.cos(square);
    return this.mean(log) * (1 + ripple * Math.min(1, (FADE.to - square) / (FADE.to - FADE.from)));
  }

  private mean(log: number): number {
    return Math.exp(lagrange(FAR_LOGS, this.logMean, farStencil(log), FAR_STENCIL, log));
  }

  private solveAt(at: number[]): number[] {
    const answers = this.solve({ quantity: 'spectrum', screen: this.screen, at });
    return answers.map(({ value, error }, i) => {
      // A null of the ripple is judged against its neighbours.
      const level = Math.max(value, answers[i + 1]?.value ?? 0);
      this.solverError = Math.max(this.solverError, error / level);
      // A value lost in its own error must still have a logarithm.
      return Math.max(value, error, 1e-150);
    });
  }
}
