/** Sorts the samples by time in place, keeping the order of equal times. Returns how often time went back. */
export function sortByTime(times: Float64Array, values: Float64Array): number {
  let reversals = 0;
  for (let index = 1; index < times.length; index++) if (times[index] < times[index - 1]) reversals++;
  if (reversals === 0) return 0;
  // Each sample finds its place by bisection: sorting indices with a callback takes thrice the memory.
  const sorted = times.slice().sort();
  const placed = new Uint32Array(times.length);
  for (let index = 0; index < times.length; index++) {
    const first = firstAtLeast(sorted, times[index]);
    times[index] = first + placed[first]++;
  }
  for (let index = 0; index < times.length; index++) placed[times[index]] = index;
  for (let index = 0; index < times.length; index++) times[index] = values[placed[index]];
  values.set(times);
  times.set(sorted);
  return reversals;
}

export function firstAtLeast(sorted: Float64Array, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many sorted samples have the time of the one before and another value. */
export function countConflicts(times: Float64Array, values: Float64Array): number {
  let conflicts = 0;
  for (let index = 1; index < times.length; index++) {
    if (times[index] === times[index - 1] && !Object.is(values[index], values[index - 1])) conflicts++;
  }
  return conflicts;
}

/** Moves the first sample of each time to the front, and returns how many those are. */
export function dropRepeats(times: Float64Array, values: Float64Array): number {
  let kept = 0;
  for (let index = 0; index < times.length; index++) {
    if (kept > 0 && times[index] === times[kept - 1]) continue;
    times[kept] = times[index];
    values[kept++] = values[index];
  }
  return kept;
}
