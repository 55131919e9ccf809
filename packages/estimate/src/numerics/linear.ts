import { dot } from '@screen/numerics/internal';

export type Matrix = number[][];

export function multiply(matrix: Matrix, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => dot(row, vector));
}

/** Σ w a b for every pair of columns. */
export function gram(columns: readonly Float64Array[], weights: Float64Array): Matrix {
  const weighted = new Float64Array(weights.length);
  return columns.map((column) => {
    for (let i = 0; i < weights.length; i++) weighted[i] = column[i] * weights[i];
    return columns.map((other) => dot(weighted, other));
  });
}

/** The inverse of a positive definite matrix, by the sweep operator, which needs no pivoting there. */
export function inverse(matrix: Matrix): Matrix {
  const a = matrix.map((row) => [...row]);
  for (let k = 0; k < a.length; k++) {
    const pivot = a[k][k];
    a[k][k] = 1;
    a[k] = a[k].map((value) => value / pivot);
    for (let i = 0; i < a.length; i++) {
      if (i === k) continue;
      const factor = a[i][k];
      a[i][k] = 0;
      for (let j = 0; j < a.length; j++) a[i][j] -= factor * a[k][j];
    }
  }
  return a;
}
