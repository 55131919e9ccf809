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

/** A view of the samples from number `from` up to `to`. */
export function someSamples({ intensity, phase, re, im }: Samples, from: number, to: number): Samples {
  const cut = (values: Float64Array) => values.subarray(from, to);
  return { intensity: cut(intensity), phase: cut(phase), re: cut(re), im: cut(im) };
}
