/** A promise whose state can be read without waiting. Its failure waits, unreported, for whoever awaits it. */
export interface Tracked<Value> {
  readonly promise: Promise<Value>;
  settled: boolean;
  failed: boolean;
}

export function track<Value>(promise: Promise<Value>): Tracked<Value> {
  const tracked = { promise, settled: false, failed: false };
  promise.then(
    () => Object.assign(tracked, { settled: true }),
    () => Object.assign(tracked, { settled: true, failed: true }),
  );
  return tracked;
}

/** Waits until one of them settles, or the signal aborts. */
export function anyOf(candidates: (Tracked<unknown> | undefined)[], signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      signal.removeEventListener('abort', wake);
      resolve();
    };
    signal.addEventListener('abort', wake);
    for (const candidate of candidates) candidate?.promise.then(wake, wake);
  });
}
