import {
  integrationError,
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  type Piece,
  panelWeights,
} from '@screen/quadrature/internal';
import { TAPER_HALF, type Taper } from '../../ringing/taper';
import type { RouteContext } from '../../route';
import type { Medium } from '../kernels';
import { nodesOn, Tile } from './tile';
import type { Interval, Weight } from './weight';

/** From this v on, the lengths differ so much that γ is linear in cos²θ to 1e-10. */
export const SEPARATED = 6;
/** Relative to the terms of a sum: their rounding, and what leaks through the tapers. */
const ROUNDING = 1e-14;
// The next two are empirical. The tests of a narrow cusp and of kinks would show them to be too large.
/** The nodes show a cusp that is up to this many times the step between the first two. */
const FORESEEN = 12;
/** How far ringing may turn across a box. */
const MAX_RADIANS = 24;

const N = PANEL_SIZE;
const small = new Float64Array(N * N);
const large = new Float64Array(N * N);
const overV = new Float64Array(N * N);
const alongV = new Float64Array(N);
const coefficients = new Float64Array(N);
const farValues = new Float64Array(N * N * N);

/** The integral of {@link Weight} over boxes in ln s, θ and v, each of which splits where it is roughest. */
export class Boxes {
  private readonly tiles = new Map<string, Tile>();

  constructor(
    private readonly medium: Medium,
    private readonly weight: Weight,
    private readonly tapers: readonly Taper[],
    private readonly context: RouteContext,
  ) {}

  box(logS: Interval, theta: Interval, v: Interval): Piece {
    const key = `${logS} ${theta}`;
    const tile = this.tiles.get(key) ?? new Tile(this.weight, logS, theta);
    this.tiles.set(key, tile);
    this.context.budget.spend(N * N * N);

    const half = (v[1] - v[0]) / 2;
    const values = this.sample(tile, v);
    const { sum, magnitude } = marginals(values, tile.weights);
    const hasCusp = theta[0] === 0 && v[0] === 0;
    const unseen = hasCusp ? this.unseen(tile, values) : 0;
    const smooth = this.smoothness(logS, theta, v);
    const [inS, inTheta] = tile.errors(overV, smooth);
    legendreCoefficients(alongV, coefficients);
    const inV = smooth.inV ? integrationError(coefficients) : 2 * interpolationError(coefficients);
    const worst = Math.max(inS, inTheta, inV, unseen);
    const floor = ROUNDING * magnitude;
    const piece = { re: half * sum, im: 0, error: half * (inS + inTheta + inV + unseen + floor) };
    if (worst < floor) return piece;

    const split = () => {
      if (worst === inS) return cut(logS, 2).map((part) => this.box(part, theta, v));
      // γ has a cusp where its arguments meet. A box there stays square, or the cusp would hide from its long side.
      if (hasCusp) return cut(theta, 6).flatMap((arc) => cut(v, 6).map((part) => this.box(logS, arc, part)));
      return worst === inV
        ? cut(v, 2).map((part) => this.box(logS, theta, part))
        : cut(theta, 2).map((part) => this.box(logS, part, v));
    };
    return { ...piece, split };
  }

  /** Behind a distant outer scale γ levels off so soon that its whole cusp can lie short of the first node. */
  private unseen({ logS, weights }: Tile, values: Float64Array): number {
    const { table, U } = this.medium;
    let sum = 0;
    for (let i = 0; i < N; i++) {
      const r = Math.exp(logS[i] / 2);
      const [first, second] = [values[i * N], values[N * N + i * N + 1]];
      const gap = Math.abs(Math.expm1(-U * table.gamma(r, r, 0, 2 * r, 1)) - first);
      sum += Math.abs(weights[i * N]) * Math.max(0, gap - FORESEEN * Math.abs(second - first));
    }
    return panelWeights[0] * sum;
  }

  /** In which directions the nodes keep up with every ringing. One that they miss does not fall off with the degree. */
  private smoothness(logS: Interval, theta: Interval, v: Interval) {
    const [least, most] = logS.map((log) => Math.exp(log / 2));
    let [radial, angular] = [0, 0];
    for (const { ringing, centre } of this.tapers) {
      const { mu } = ringing;
      const shortest = [mu * least * Math.exp(-v[1]), mu * most * Math.exp(-v[0])];
      const others = [2 * mu * least * Math.sinh(v[0]), 2 * mu * most * Math.cosh(v[1])];
      if (shortest[0] < centre + TAPER_HALF) radial = Math.max(radial, Math.min(shortest[1], centre));
      if (others[0] > centre + TAPER_HALF) continue;
      radial = Math.max(radial, Math.min(others[1], Math.hypot(centre, 2 * mu * most)));
      angular = Math.max(angular, shortest[1]);
    }
    const keepsUp = (rate: number, [from, to]: Interval) => rate * (to - from) < MAX_RADIANS;
    return { inS: keepsUp(radial / 2, logS), inTheta: keepsUp(angular, theta), inV: keepsUp(radial, v) };
  }

  /** exp(−γ) − 1 with v outermost and θ innermost. */
  private sample({ logS, versines }: Tile, range: Interval): Float64Array {
    const v = nodesOn(range);
    const { table } = this.medium;
    const isBeyondTable =
      logS[0] / 2 - range[1] < table.low.logEdge || logS[N - 1] / 2 + range[1] > table.high.logEdge;
    if (isBeyondTable && range[0] >= SEPARATED) return this.sampleSeparated(logS, versines, v);
    const roots = logS.map((log) => Math.exp(log / 2));
    for (let k = 0; k < N; k++) {
      const stretch = Math.exp(v[k]);
      for (let i = 0; i < N; i++) {
        small[k * N + i] = roots[i] / stretch;
        large[k * N + i] = roots[i] * stretch;
      }
    }
    return this.context.kernels.plane.rings(this.medium, small, large, versines);
  }

  /** By logarithms: for slopes near their limits, the lengths that matter leave double precision. */
  private sampleSeparated(logS: Float64Array, versines: Float64Array, v: Float64Array): Float64Array {
    const { table, U } = this.medium;
    for (let pair = 0; pair < N * N; pair++) {
      const [middle, spread] = [logS[pair % N] / 2, v[Math.floor(pair / N)]];
      const across = U * table.separatedGamma(middle - spread, middle + spread, 0);
      const along = U * table.separatedGamma(middle - spread, middle + spread, 1);
      const [base, tilt] = [Math.expm1(-across), along - across];
      for (let j = 0; j < N; j++) {
        const isRound = base === -1 && along > 40;
        farValues[pair * N + j] =
          isRound || Math.abs(tilt) < 1e-15 * across
            ? base
            : Math.expm1(-across - tilt * (1 - versines[j]) ** 2);
      }
    }
    return farValues;
  }
}

/** Integrates over v into `overV`, over the tile into `alongV`, and over both. */
function marginals(values: Float64Array, weights: Float64Array) {
  overV.fill(0);
  // Four slices at a time, so that the sums do not wait for each other.
  for (let k = 0; k < N; k += 4) {
    const [g0, g1, g2, g3] = panelWeights.subarray(k, k + 4);
    let [s0, s1, s2, s3] = [0, 0, 0, 0];
    for (let node = 0, at = k * N * N; node < N * N; node++, at++) {
      const weight = weights[node];
      const f0 = values[at];
      const f1 = values[at + N * N];
      const f2 = values[at + 2 * N * N];
      const f3 = values[at + 3 * N * N];
      overV[node] += g0 * f0 + g1 * f1 + (g2 * f2 + g3 * f3);
      s0 += weight * f0;
      s1 += weight * f1;
      s2 += weight * f2;
      s3 += weight * f3;
    }
    alongV.set([s0, s1, s2, s3], k);
  }
  let [sum, magnitude] = [0, 0];
  for (let node = 0; node < N * N; node++) {
    sum += weights[node] * overV[node];
    magnitude += Math.abs(weights[node] * overV[node]);
  }
  return { sum, magnitude };
}

function cut([from, to]: Interval, ratio: number): Interval[] {
  const at = from + (to - from) / ratio;
  return [
    [from, at],
    [at, to],
  ];
}
