// Interpolation in Chebyshev polynomials of the second kind. The n = 2^j − 1 nodes avoid the ends,
// where a spectrum may jump, and each set holds the one before.

export function chebyshevNode(index: number, count: number): number {
  return Math.cos((Math.PI * (index + 1)) / (count + 1));
}

const projections = new Map<number, Float64Array>();

function projection(count: number): Float64Array {
  let matrix = projections.get(count);
  if (!matrix) {
    matrix = new Float64Array(count * count).map((_, at) => {
      const angle = (Math.PI * ((at % count) + 1)) / (count + 1);
      return (2 / (count + 1)) * Math.sin(angle) * Math.sin((Math.floor(at / count) + 1) * angle);
    });
    projections.set(count, matrix);
  }
  return matrix;
}

/** Transforms each row of `values` to coefficients, and transposes. Twice over, that is a tensor series. */
export function transformRows(values: Float64Array, length: number): Float64Array {
  const matrix = projection(length);
  const rows = values.length / length;
  const result = new Float64Array(values.length);
  for (let row = 0; row < rows; row++) {
    for (let k = 0; k < length; k++) {
      let sum = 0;
      for (let i = 0; i < length; i++) sum += matrix[k * length + i] * values[row * length + i];
      result[k * rows + row] = sum;
    }
  }
  return result;
}

/** Writes U₀(x) … U_{count−1}(x). */
export function chebyshevBasis(x: number, count: number, basis: Float64Array): void {
  let previous = 0;
  let current = 1;
  for (let k = 0; k < count; k++) {
    basis[k] = current;
    const next = 2 * x * current - previous;
    previous = current;
    current = next;
  }
}

/** Σ coefficients[row][column] · down[row] · along[column]. */
export function tensorSum(
  coefficients: Float64Array,
  length: number,
  along: Float64Array,
  down: Float64Array,
): number {
  let sum = 0;
  for (let row = 0, at = 0; at < coefficients.length; row++) {
    let inner = 0;
    for (let k = 0; k < length; k++) inner += coefficients[at++] * along[k];
    sum += inner * down[row];
  }
  return sum;
}
