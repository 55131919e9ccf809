/** A place, and the value of a function there. */
export interface Point {
  readonly x: number;
  readonly value: number;
}

/** A search ends once the root is bracketed within `width`, or the function is within `residual` of its aim. */
export interface RootPrecision {
  readonly width: number;
  readonly residual: number;
}

const MAX_STEPS = 80;

/** A zero of f between two points at which it has opposite signs: regula falsi with the Illinois rule. */
export function findRoot(f: (x: number) => number, a: Point, b: Point, precision: RootPrecision): Point {
  if (!(Math.sign(a.value) * Math.sign(b.value) <= 0))
    throw new RangeError(`f(${a.x}) = ${a.value} and f(${b.x}) = ${b.value} do not bracket a root`);
  let [kept, latest] = [a, b];
  for (let step = 0; step < MAX_STEPS; step++) {
    const width = latest.x - kept.x;
    if (!(Math.abs(latest.value) > precision.residual && Math.abs(width) > precision.width)) break;
    const x = latest.x - (latest.value * width) / (latest.value - kept.value);
    const value = f(x);
    kept = Math.sign(value) === Math.sign(latest.value) ? { x: kept.x, value: kept.value / 2 } : latest;
    latest = { x, value };
  }
  return latest;
}

export interface FallSearch extends RootPrecision {
  readonly from: number;
  readonly to: number;
  /** The step from x, too short to skip a dip. f fell by `fall` on the way to x; at `from` that is ∞. */
  readonly step: (x: number, fall: number) => number;
}

/**
 * Where f first falls to `level`, with what is left of f − level there. That is `from` if f starts at or below
 * the level, and `undefined` if f is still above it at `to`, or is not a number on the way.
 */
export function firstFall(f: (x: number) => number, level: number, search: FallSearch): Point | undefined {
  const excess = (x: number) => f(x) - level;
  let here = { x: search.from, value: excess(search.from) };
  for (let fall = Infinity; here.value > 0 && here.x < search.to; ) {
    const x = Math.min(search.to, here.x + search.step(here.x, fall));
    const next = { x, value: excess(x) };
    if (next.value <= 0) return findRoot(excess, here, next, search);
    [here, fall] = [next, here.value - next.value];
  }
  return here.value <= 0 ? here : undefined;
}
