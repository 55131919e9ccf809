/** Rises from 0 at t ≤ 0 to 1 at t ≥ 1, with two continuous derivatives. */
export function smoothStep(t: number): number {
  if (t <= 0) return 0;
  return t >= 1 ? 1 : t * t * t * (10 - t * (15 - 6 * t));
}

/** Rises from 0 at `edge / 2` to 1 at `edge`. It and its complement split a spectrum into two bands. */
export function crossover(k: number, edge: number): number {
  return Math.sin((Math.PI / 2) * smoothStep((2 * k) / edge - 1)) ** 2;
}
