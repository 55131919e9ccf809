import { PANEL_SIZE } from './legendre-panel';

/** A stretch of one coordinate, and a rule on it. */
export interface AxisPanel<Self> {
  /** PANEL_SIZE of them; or none, for a stretch that is only bounded until it is split. */
  readonly weights: readonly number[];
  /** The error of the rule for a function with these values at its nodes. It may overwrite them. */
  error(values: Float64Array): number;
  readonly split: (() => Self[]) | undefined;
}

/** On one rectangle, the integral across it at each node of either side, and the sum of the sizes of its terms. */
interface Block {
  readonly marginals: [number[], number[]];
  readonly magnitude: number;
}

/** An error below this share of the terms is the noise of the integrand, which no split removes. */
const NOISE = 1e-14;
const MAX_BLOCKS = 20_000;

const marginal = new Float64Array(PANEL_SIZE);

/**
 * A double integral by the product of two composite rules. Each panel is judged by the integral over the whole of
 * the other axis, so what cancels there needs no resolving here. `sample` gives the integrand at the nodes of two
 * panels, with those of the first innermost. The worst panels are split until the error is `allowed` for the value.
 */
export function productRule<Panel extends AxisPanel<Panel>>(
  initial: [Panel[], Panel[]],
  sample: (first: Panel, second: Panel) => Float64Array,
  allowed: (value: number) => number,
): { value: number; error: number } {
  const blocks = new Map<Panel, Map<Panel, Block>>();
  const blockOf = (first: Panel, second: Panel) => {
    const row = blocks.get(first) ?? new Map<Panel, Block>();
    const block = row.get(second) ?? integrateBlock(sample(first, second), first.weights, second.weights);
    blocks.set(first, row.set(second, block));
    return block;
  };

  for (let axes = initial; ; ) {
    let [value, error, worst] = [0, 0, 0];
    const reducible = new Map<Panel, number>();
    for (const axis of [0, 1]) {
      for (const panel of axes[axis]) {
        let magnitude = 0;
        marginal.fill(0);
        for (const other of axes[1 - axis]) {
          if (panel.weights.length === 0 || other.weights.length === 0) continue;
          const block = axis === 0 ? blockOf(panel, other) : blockOf(other, panel);
          for (let i = 0; i < PANEL_SIZE; i++) marginal[i] += block.marginals[axis][i];
          magnitude += block.magnitude;
        }
        if (axis === 0)
          for (let i = 0; i < panel.weights.length; i++) value += panel.weights[i] * marginal[i];
        const own = panel.error(marginal);
        error += own + Number.EPSILON * magnitude;
        if (!panel.split || own <= NOISE * magnitude) continue;
        reducible.set(panel, own);
        worst = Math.max(worst, own);
      }
    }
    const isStuck = worst * reducible.size < error / 16 || axes[0].length * axes[1].length > MAX_BLOCKS;
    if (!(error > allowed(value)) || isStuck) return { value, error };
    const refined = (panels: Panel[]) =>
      panels.flatMap((panel) => ((reducible.get(panel) ?? 0) >= worst / 2 && panel.split?.()) || panel);
    axes = [refined(axes[0]), refined(axes[1])];
  }
}

function integrateBlock(values: Float64Array, inner: readonly number[], outer: readonly number[]): Block {
  const [first, second] = [inner.slice(), outer.slice()];
  let magnitude = 0;
  for (let i = 0; i < PANEL_SIZE; i++) {
    let down = 0;
    let along = 0;
    for (let j = 0; j < PANEL_SIZE; j++) {
      down += outer[j] * values[j * PANEL_SIZE + i];
      along += inner[j] * values[i * PANEL_SIZE + j];
    }
    first[i] = down;
    second[i] = along;
    magnitude += Math.abs(inner[i] * down);
  }
  return { marginals: [first, second], magnitude };
}
