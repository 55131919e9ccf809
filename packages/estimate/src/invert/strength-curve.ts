import type { Answer } from '@screen/core';
import { lagrange } from '../numerics/lagrange';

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

/**
 * A positive quantity as a function of x = ln U, for one shape. Nodes lie on a fixed dyadic grid and
 * are solved when first needed, so a value does not depend on what was asked before it.
 */
export class StrengthCurve {
  private readonly nodes = new Map<number, Bounded>();

  constructor(
    private readonly solveAt: (U: number) => Answer,
    private readonly tolerance: number,
  ) {}

  /** The solver's own value, `position` coarse steps from U = 1. */
  node(position: number): Bounded {
    let node = this.nodes.get(position);
    if (!node) {
      const { value, error } = this.solveAt(10 ** (position / 2));
      node = { value, error };
      this.nodes.set(position, node);
    }
    return node;
  }

  /** Halves the step until polynomials of two degrees agree, within the tolerance or the nodes' errors. */
  at(x: number): Bounded {
    for (let halvings = 0; ; halvings++) {
      const density = 2 ** halvings;
      const position = (x / COARSE_STEP) * density;
      const first = Math.min(Math.floor(position) - STENCIL / 2, LAST_NODE * density - STENCIL) + 1;
      const nodes = OFFSETS.map((i) => this.node((first + i) / density));
      const logs = nodes.map(({ value }) => Math.log(value));
      const fine = lagrange(OFFSETS, logs, 0, STENCIL, position - first);
      const rough = lagrange(OFFSETS, logs, 1, STENCIL - 2, position - first);
      const inherited = Math.max(...nodes.map(({ value, error }) => error / value));
      const interpolation = Math.abs(fine - rough);
      if (interpolation <= Math.max(this.tolerance / 4, inherited) || halvings === MAX_HALVINGS) {
        const value = Math.exp(fine);
        // 1.5 bounds the Lebesgue function in the middle of the stencil.
        return { value, error: value * (interpolation + 1.5 * inherited) };
      }
    }
  }
}
