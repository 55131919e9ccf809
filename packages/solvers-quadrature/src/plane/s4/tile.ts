import { legendrePolynomials } from '@screen/numerics/internal';
import { PANEL_SIZE, panelNodes, panelWeights } from '@screen/quadrature/internal';
import { type Interval, versine, type Weight } from './weight';

const N = PANEL_SIZE;
const HALF = N / 2;

/** Column k turns values at the nodes into the coefficient of Pₖ. */
const TRANSPOSED = Float64Array.from(
  [...panelNodes].flatMap((x, i) => legendrePolynomials(x, N).map((P, k) => (k + 0.5) * panelWeights[i] * P)),
);
const PROJECTION = transpose(TRANSPOSED);

export function nodesOn([from, to]: Interval): Float64Array {
  return panelNodes.map((node) => from + ((to - from) * (1 + node)) / 2);
}

/** A rectangle in ln s and θ, with a rule that integrates a polynomial on it against the weight. */
export class Tile {
  readonly logS: Float64Array;
  readonly versines: Float64Array;
  /** For the nodes, with θ innermost. */
  readonly weights: Float64Array;
  /** The moments of the weight in one coordinate (rows), at the nodes of the other. */
  private readonly inS: Float64Array;
  private readonly inTheta: Float64Array;

  constructor(weight: Weight, sRange: Interval, thetaRange: Interval) {
    this.logS = nodesOn(sRange);
    this.versines = nodesOn(thetaRange).map(versine);
    const moments = weight.moments(sRange, thetaRange);
    this.inS = multiply(moments, PROJECTION);
    this.inTheta = multiply(transpose(moments), PROJECTION);
    this.weights = multiply(TRANSPOSED, this.inS);
  }

  /** The errors of the rule in ln s and in θ, for a function with these values that may not be `smooth`. */
  errors(values: Float64Array, smooth: { inS: boolean; inTheta: boolean }): [number, number] {
    return [
      truncation(values, N, 1, this.inS, smooth.inS),
      truncation(values, 1, N, this.inTheta, smooth.inTheta),
    ];
  }
}

const series = new Float64Array(4 * N);
const DEGREES = [HALF - 2, HALF - 1, N - 2, N - 1];

/**
 * The Gauss nodes mistake P₁₆₊ₘ for P₁₆₋ₘ, so the terms that the polynomial lacks meet the moments from the
 * top down. They are taken to be as large as its last two, and to fall as those did, for 8 degrees at most.
 */
function truncation(
  values: Float64Array,
  stride: number,
  crossStride: number,
  moments: Float64Array,
  isSmooth: boolean,
): number {
  const sizes = [0, 0, 0, 0];
  for (let row = 0; row < 4; row++) {
    for (let j = 0; j < N; j++) {
      let sum = 0;
      for (let i = 0; i < N; i++)
        sum += PROJECTION[DEGREES[row] * N + i] * values[i * stride + j * crossStride];
      series[row * N + j] = sum;
      sizes[row] += Math.abs(sum);
    }
  }
  const ratio = !isSmooth ? 1 : Math.min(1, (sizes[2] + sizes[3]) / (sizes[0] + sizes[1] || 1)) ** (1 / HALF);
  let error = 0;
  for (let m = 1, fall = ratio; m <= N; m++) {
    let [even, odd] = [0, 0];
    for (let j = 0; j < N; j++) {
      even += series[2 * N + j] * moments[(N - m) * N + j];
      odd += series[3 * N + j] * moments[(N - m) * N + j];
    }
    error = Math.max(error, fall * (Math.abs(even) + Math.abs(odd)));
    if (m < HALF) fall *= ratio;
  }
  // Near a cusp they fall as a low power of the degree, and at the cusp they all have one sign.
  return isSmooth ? error / Math.max(0.1, 1 - ratio) ** 2 : 2 * error;
}

function multiply(left: Float64Array, right: Float64Array): Float64Array {
  const product = new Float64Array(N * N);
  for (let i = 0; i < N; i++) {
    for (let k = 0; k < N; k++) {
      const factor = left[i * N + k];
      for (let j = 0; j < N; j++) product[i * N + j] += factor * right[k * N + j];
    }
  }
  return product;
}

function transpose(matrix: Float64Array): Float64Array {
  return matrix.map((_, index) => matrix[(index % N) * N + Math.floor(index / N)]);
}
