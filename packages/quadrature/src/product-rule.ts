import { dot, sum } from '@screen/numerics/internal';
import { PANEL_SIZE } from './legendre-panel';

/** A stretch of one coordinate, and a rule on it. */
export interface AxisPanel<Self> {
  /** PANEL_SIZE of them; or none, for a stretch of the second axis that is only bounded until it is split. */
  readonly weights: readonly number[];
  /** The error of the rule for a function with these values at its nodes. It may overwrite them. */
  error(values: Float64Array): number;
  readonly split: (() => Self[]) | undefined;
}

/** An error below this share of the terms is the noise of the integrand, which no split removes. */
const NOISE = 3e-14;
/** The first panels resolve all that is known of. An axis with twice as many, and these, would only chase noise. */
const SPARE_PANELS = 40;

const N = PANEL_SIZE;
const marginal = new Float64Array(N);

/**
 * A double integral by the product of two composite rules. Each panel is judged by the integral over the whole of
 * the other axis, so what cancels there needs no resolving here. `sample` gives the integrand at the nodes of two
 * panels, with those of the first innermost. The worst panels are split until the error is `allowed` for the value.
 */
export function productRule<Panel extends AxisPanel<Panel>>(
  firstAxis: Panel[],
  secondAxis: Panel[],
  sample: (first: Panel, second: Panel) => Float64Array,
  allowed: (value: number) => number,
): { value: number; error: number } {
  let columns = firstAxis.map(strip);
  let rows = secondAxis.map(strip);
  for (let best = { value: 0, error: Infinity }; ; ) {
    for (const row of rows) {
      for (const column of columns)
        if (row.panel.weights.length > 0 && !row.blocks.has(column))
          addBlock(column, row, sample(column.panel, row.panel));
    }
    const all = columns
      .map((column) => judge(column, rows, 0))
      .concat(rows.map((row) => judge(row, columns, N)));
    const value = sum(columns.map((column) => column.value));
    const error = sum(all.map((each) => each.error));
    const reducible = all.map((each) => each.reducible);
    const isFull =
      columns.length > 2 * firstAxis.length + SPARE_PANELS ||
      rows.length > 2 * secondAxis.length + SPARE_PANELS;
    const isStuck = isFull || sum(reducible) < error / 16;
    if (!(error > allowed(value))) return { value, error };
    if (error <= best.error) best = { value, error };
    if (isStuck) return best;
    const worst = Math.max(...reducible);
    const refined = (each: Strip<Panel>) =>
      (each.reducible >= worst / 2 && each.panel.split?.().map(strip)) || each;
    columns = columns.flatMap(refined);
    rows = rows.flatMap(refined);
  }
}

/** A panel of one axis, across the whole of the other. */
interface Strip<Panel> {
  readonly panel: Panel;
  /** On each rectangle: the integrals down it, those along it, and the sum of the sizes of their terms. */
  readonly blocks: Map<Strip<Panel>, number[]>;
  value: number;
  error: number;
  /** What a split could remove of the error. */
  reducible: number;
}

function strip<Panel>(panel: Panel): Strip<Panel> {
  return { panel, blocks: new Map(), value: Number.NaN, error: Number.NaN, reducible: Number.NaN };
}

const EMPTY_BLOCK = Array.from({ length: 2 * N + 1 }, () => Number.NaN);

function addBlock<Panel extends AxisPanel<Panel>>(
  column: Strip<Panel>,
  row: Strip<Panel>,
  values: Float64Array,
) {
  const inner = column.panel.weights;
  const outer = row.panel.weights;
  const block = EMPTY_BLOCK.slice();
  let magnitude = 0;
  for (let i = 0; i < N; i++) {
    let down = 0;
    let along = 0;
    for (let j = 0; j < N; j++) {
      down += outer[j] * values[j * N + i];
      along += inner[j] * values[i * N + j];
    }
    block[i] = down;
    block[N + i] = along;
    magnitude += Math.abs(inner[i] * down);
  }
  block[2 * N] = magnitude;
  column.blocks.set(row, block);
  row.blocks.set(column, block);
}

/** Sums a strip's blocks, whose integrals across it begin at index `at`. */
function judge<Panel extends AxisPanel<Panel>>(own: Strip<Panel>, others: Strip<Panel>[], at: number) {
  let magnitude = 0;
  marginal.fill(0);
  for (const other of others) {
    const block = own.blocks.get(other);
    if (!block) continue;
    for (let i = 0; i < N; i++) marginal[i] += block[at + i];
    magnitude += block[2 * N];
  }
  own.value = dot(own.panel.weights, marginal);
  const error = own.panel.error(marginal);
  own.error = error + Number.EPSILON * magnitude;
  own.reducible = own.panel.split && error > NOISE * magnitude ? error : 0;
  return own;
}
