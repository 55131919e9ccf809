/** The kernel's standard deviation times the frequency at which half the power is removed. */
const WIDTH_TIMES_CUTOFF = Math.sqrt(-Math.log(1 - Math.SQRT1_2) / 2) / Math.PI;
const BLOCKS_PER_WIDTH = 8;
const KERNEL_REACH = 4 * BLOCKS_PER_WIDTH;

/** The fraction of the power at `frequency` that {@link detrend} leaves, to first order in the trend's variation. */
export function detrendResponse(frequency: number, cutoff: number): number {
  if (cutoff === 0) return 1;
  return Math.expm1(-2 * ((Math.PI * WIDTH_TIMES_CUTOFF * frequency) / cutoff) ** 2) ** 2;
}

/**
 * Turns intensity into its relative fluctuation about a slow trend, in place. `cutoff` is in cycles
 * per sample; 0 removes only the mean. The trend is a local exponential under a Gaussian kernel:
 * unlike a recursive filter it is positive, has no start-up transient, and passes over gaps.
 */
export function detrend(intensity: Float64Array, cutoff: number): void {
  if (cutoff > 0) divideByTrend(intensity, WIDTH_TIMES_CUTOFF / cutoff);
  let [sum, count] = [0, 0];
  for (const value of intensity) {
    if (Number.isNaN(value)) continue;
    sum += value;
    count++;
  }
  for (let i = 0; i < intensity.length; i++) intensity[i] = intensity[i] / (sum / count) - 1;
}

function divideByTrend(intensity: Float64Array, width: number): void {
  const size = Math.max(1, Math.floor(width / BLOCKS_PER_WIDTH));
  const blocks = Math.ceil(intensity.length / size);
  const [sums, counts] = [new Float64Array(blocks), new Float64Array(blocks)];
  intensity.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    sums[Math.floor(i / size)] += value;
    counts[Math.floor(i / size)]++;
  });
  // One more block at each end, so that every sample lies between two centres.
  const trend = Float64Array.from({ length: blocks + 2 }, (_, b) =>
    localLevel(sums, counts, b - 1, width / size),
  );
  for (let i = 0; i < intensity.length; i++) {
    const position = (i + 0.5) / size + 0.5;
    const b = Math.floor(position);
    intensity[i] /= trend[b] + (position - b) * (trend[b + 1] - trend[b]);
  }
}

/** The level at `centre` of the exponential with the same weighted sum and centroid as the data. */
function localLevel(sums: Float64Array, counts: Float64Array, centre: number, width: number): number {
  const reach = Math.ceil((KERNEL_REACH * width) / BLOCKS_PER_WIDTH);
  const moments = (masses: Float64Array, growth: number) => {
    let [total, first, second] = [0, 0, 0];
    for (let b = Math.max(0, centre - reach); b <= Math.min(sums.length - 1, centre + reach); b++) {
      const t = (b - centre) / width;
      const mass = masses[b] * Math.exp(t * (growth - t / 2));
      total += mass;
      first += mass * t;
      second += mass * t * t;
    }
    return { total, centroid: first / total, variance: second / total - (first / total) ** 2 };
  };
  const data = moments(sums, 0);
  let growth = 0;
  for (let step = 0; step < 3; step++) {
    const { centroid, variance } = moments(counts, growth);
    // A stretch far shorter than the kernel says nothing of a slope.
    if (variance > 0.05) growth += Math.max(-1, Math.min(1, (data.centroid - centroid) / variance));
  }
  return data.total / moments(counts, growth).total;
}
