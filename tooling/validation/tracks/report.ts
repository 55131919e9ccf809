export interface Report {
  readonly columns: readonly string[];
  readonly rows: readonly { cells: readonly (string | number)[]; passes: boolean }[];
}

export const percent = (fraction: number) => `${(100 * fraction).toFixed(1)} %`;

/** The mean of independent values, and its standard error. */
export function average(values: readonly number[]) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return { mean, error: Math.sqrt(squares / (values.length * (values.length - 1))) };
}
