const WARM_UP_MS = 400;
const BATCH_MS = 40;
const BATCHES = 9;
/** A slow job gets only the least number of batches. */
const PATIENCE_MS = 1500;
const MIN_BATCHES = 3;

function cpuMilliseconds(work: () => unknown, repeats: number): number {
  const start = process.cpuUsage();
  for (let n = 0; n < repeats; n++) work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

/** The fastest of several batches: other load on the machine can only add to a time. */
export function fastest(batch: () => number): number {
  let best = Infinity;
  for (let n = 0, spent = 0; n < BATCHES && (n < MIN_BATCHES || spent < PATIENCE_MS); n++) {
    const milliseconds = batch();
    best = Math.min(best, milliseconds);
    spent += milliseconds;
  }
  return best;
}

export function time(work: () => unknown): number {
  let repeats = 1;
  for (let spent = 0; spent < WARM_UP_MS; ) {
    const milliseconds = cpuMilliseconds(work, repeats);
    spent += milliseconds;
    if (milliseconds < BATCH_MS) repeats *= 2;
  }
  return fastest(() => cpuMilliseconds(work, repeats)) / repeats;
}
