import { toPowers } from './legendre';

/** Interpolation at the zeros of a Chebyshev polynomial, which descend from near 1 to near −1. */
export interface ChebyshevRule {
  readonly nodes: Float64Array;
  /** Row k turns values at the nodes into the coefficient of degree k. */
  readonly projection: Float64Array;
}

const rules: [ChebyshevRule[], ChebyshevRule[]] = [[], []];

/** In the polynomials Tₖ (`kind` 1) or Uₖ (2). With Uₖ and 2^j − 1 nodes, each set holds the one before. */
export function chebyshevRule(kind: 1 | 2, count: number): ChebyshevRule {
  const known = rules[kind - 1];
  if (known[count]) return known[count];
  const angle = (i: number) => (Math.PI * (i + kind / 2)) / (count + kind - 1);
  const entry = (k: number, i: number) =>
    kind === 1
      ? ((k ? 2 : 1) / count) * Math.cos((Math.PI * ((k * (2 * i + 1)) % (4 * count))) / (2 * count))
      : (2 / (count + 1)) * Math.sin(angle(i)) * Math.sin((k + 1) * angle(i));
  known[count] = {
    nodes: new Float64Array(count).map((_, i) => Math.cos(angle(i))),
    projection: new Float64Array(count * count).map((_, at) => entry(Math.floor(at / count), at % count)),
  };
  return known[count];
}

/** Turns each row of `values` into coefficients, and transposes. Twice over, that is a tensor series. */
export function chebyshevFit({ nodes, projection }: ChebyshevRule, values: Float64Array): Float64Array {
  const { length } = nodes;
  const rows = values.length / length;
  const result = new Float64Array(values.length);
  for (let row = 0; row < rows; row++) {
    for (let k = 0; k < length; k++) {
      let sum = 0;
      for (let i = 0; i < length; i++) sum += projection[k * length + i] * values[row * length + i];
      result[k * rows + row] = sum;
    }
  }
  return result;
}

/** Writes U₀(x) … U_{count−1}(x). */
export function chebyshevU(x: number, count: number, out: Float64Array): void {
  for (let k = 0, before = 0, last = 1; k < count; k++) {
    out[k] = last;
    last = 2 * x * last - before;
    before = out[k];
  }
}

/** The coefficients of 1, x, x², … in Σ series[k] Tₖ(x). */
export function chebyshevToPowers(series: Float64Array): Float64Array {
  return toPowers(series, (k) => [k ? 2 : 1, 1]);
}
