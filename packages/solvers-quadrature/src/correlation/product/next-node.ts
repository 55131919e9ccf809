/** Runge-Kutta steps from one node to the next. */
const SUBSTEPS = 6;

/**
 * The next node, on the given `side`, of a trapezoid rule whose weights are 2π/`frequency`. It integrates every
 * oscillation that is slower than that local frequency to nothing.
 */
export function nextNode(frequency: (x: number) => number, from: number, side: number): number {
  const turn = (side * 2 * Math.PI) / SUBSTEPS;
  let x = from;
  for (let i = 0; i < SUBSTEPS; i++) {
    const a = turn / frequency(x);
    const b = turn / frequency(x + a / 2);
    const c = turn / frequency(x + b / 2);
    x += (a + 2 * (b + c) + turn / frequency(x + c)) / 6;
  }
  return x;
}
