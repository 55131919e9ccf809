const ORDER = 6;

/** Periods of the cut-off after which the filter has forgotten its start: its slowest pole is down by e⁻¹⁰. */
export const MEMORY = 6;

/**
 * The sixth-order Butterworth filter of scintillation receivers, at rest: three second-order sections by the
 * bilinear transform. `cutoff` is in cycles per sample. The function returned takes the samples in turn.
 */
export function butterworth(kind: 'low-pass' | 'high-pass', cutoff: number): (sample: number) => number {
  const k = Math.tan(Math.PI * cutoff);
  const [gain, middle] = kind === 'low-pass' ? [k * k, 2] : [1, -2];
  const sections = Array.from({ length: ORDER / 2 }, (_, n) => {
    const damping = 2 * k * Math.sin((Math.PI * (2 * n + 1)) / (2 * ORDER));
    const a0 = 1 + damping + k * k;
    const [a1, a2] = [(2 * (k * k - 1)) / a0, (1 - damping + k * k) / a0];
    return { b0: gain / a0, a1, a2, state: new Float64Array(2) };
  });
  return (sample) => {
    let y = sample;
    for (const { b0, a1, a2, state } of sections) {
      const x = b0 * y;
      y = x + state[0];
      state[0] = middle * x - a1 * y + state[1];
      state[1] = x - a2 * y;
    }
    return y;
  };
}
