/** The received wave at a run of points. Without a screen the field is 1. */
export interface Samples {
  readonly intensity: Float64Array;
  /** Unwrapped, in radians. */
  readonly phase: Float64Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function allocateSamples(count: number): Samples {
  const column = () => new Float64Array(count);
  return { intensity: column(), phase: column(), re: column(), im: column() };
}
