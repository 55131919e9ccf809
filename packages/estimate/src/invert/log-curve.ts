/** A value with its estimated absolute error. */
export interface Bounded {
  readonly value: number;
  readonly error: number;
}

/** The coarsest nodes lie half a decade of U apart. */
export const COARSE_STEP = Math.LN10 / 2;
/** The strongest screen searched, U = 1e12, in coarse steps. */
export const LAST_NODE = 24;
const STENCIL = 8;
const OFFSETS = Array.from({ length: STENCIL }, (_, i) => i);
const MAX_HALVINGS = 7;

/** The stretch between two neighbouring nodes, with the polynomial through the logarithms at the nodes around it. */
interface Cell {
  /** Nodes to a coarse step, and the stencil's first node in those units. */
  readonly density: number;
  readonly first: number;
  /** Divided differences: the polynomial in Newton's form. */
  readonly newton: readonly number[];
  /** Relative. */
  readonly error: number;
  /** If the cell is too wide for the tolerance: its two halves, each made when first needed. */
  readonly halves?: Cell[];
}

/**
 * A positive quantity whose logarithm is smooth in x, which is ln U or stands for the slope. Nodes lie on a fixed
 * dyadic grid and are solved when first needed, so a value does not depend on what was asked before it.
 */
export class LogCurve {
  private readonly nodes = new Map<number, Bounded>();
  private readonly coarseCells = new Map<number, Cell>();

  constructor(
    private readonly solveAt: (x: number) => Bounded,
    private readonly tolerance: number,
  ) {}

  /** The solver's own value, `position` coarse steps from x = 0. */
  node(position: number): Bounded {
    let node = this.nodes.get(position);
    if (!node) {
      const { value, error } = this.solveAt(position * COARSE_STEP);
      node = { value, error };
      this.nodes.set(position, node);
    }
    return node;
  }

  at(x: number): Bounded {
    const value = Math.exp(this.logAt(x));
    return { value, error: value * this.cellAt(x).error };
  }

  logAt(x: number): number {
    return logIn(this.cellAt(x), x);
  }

  /** The derivative of the logarithm. */
  logSlope(x: number): number {
    const [cell, step] = [this.cellAt(x), 1e-4];
    return (logIn(cell, x + step) - logIn(cell, x - step)) / (2 * step);
  }

  private cellAt(x: number): Cell {
    const position = x / COARSE_STEP;
    const coarse = Math.floor(position);
    let cell = this.coarseCells.get(coarse);
    if (!cell) {
      cell = this.createCell(coarse, 1);
      this.coarseCells.set(coarse, cell);
    }
    while (cell.halves) {
      const density: number = 2 * cell.density;
      const left = Math.floor(position * density);
      cell = cell.halves[left & 1] ??= this.createCell(left, density);
    }
    return cell;
  }

  /** It is halved until its polynomial is within the tolerance, or within the nodes' own errors. */
  private createCell(left: number, density: number): Cell {
    const last = LAST_NODE * density;
    const first = 1 + (left < last ? Math.min(left - STENCIL / 2, last - STENCIL) : left - STENCIL / 2);
    const nodes = OFFSETS.map((i) => this.node((first + i) / density));
    const newton = dividedDifferences(nodes.map(({ value }) => Math.log(value)));
    const interpolation = innerError(newton, left + 0.5 - first);
    const inherited = Math.max(...nodes.map(({ value, error }) => error / value));
    const isFine = interpolation <= Math.max(this.tolerance / 4, inherited) || density === 2 ** MAX_HALVINGS;
    // 1.5 bounds the Lebesgue function in the middle of the stencil. 2 is an empirical margin: without it, tighter
    // solves found one row in 5000 just outside its error.
    return {
      density,
      first,
      newton,
      error: 2 * interpolation + 1.5 * inherited,
      halves: isFine ? undefined : [],
    };
  }
}

function dividedDifferences(values: readonly number[]): number[] {
  const table = [...values];
  for (let order = 1; order < STENCIL; order++) {
    for (let i = STENCIL - 1; i >= order; i--) table[i] = (table[i] - table[i - 1]) / order;
  }
  return table;
}

/**
 * What the polynomial through the inner six nodes misses at t, going by either outer node. That bounds the error of
 * the whole stencil's. The two are not averaged, as they may cancel.
 */
function innerError(newton: readonly number[], t: number): number {
  const [lower, upper] = [newton[STENCIL - 2], newton[STENCIL - 2] + (STENCIL - 1) * newton[STENCIL - 1]];
  let error = Math.max(Math.abs(lower), Math.abs(upper));
  for (let i = 1; i < STENCIL - 1; i++) error *= Math.abs(t - i);
  return error;
}

function logIn({ density, first, newton }: Cell, x: number): number {
  const t = (x / COARSE_STEP) * density - first;
  let sum = 0;
  for (let i = STENCIL - 1; i >= 0; i--) sum = newton[i] + (t - i) * sum;
  return sum;
}
