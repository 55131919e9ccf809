import type { Estimate } from '@screen/core';
import { legendreSum } from '@screen/numerics/internal';
import { integrate } from '@screen/quadrature';
import {
  atNodes,
  interpolationError,
  legendreCoefficients,
  PANEL_SIZE,
  panelNodes,
} from '@screen/quadrature/internal';

export type Curve = (at: number) => Estimate;

/** A stretch of ln x, with the polynomial through a curve's values there. */
interface Panel {
  readonly series: Float64Array;
  readonly error: number;
  readonly scale: number;
  /** If it is too wide for the tolerance: its two halves, each made when first needed. */
  readonly halves?: Panel[];
}

/** In ln x. */
const WIDEST = 2;
const NARROWEST = WIDEST / 64;

/** The mean over θ of curve(x (least cos²θ + greatest sin²θ)), which is how an anisotropy enters a function of μ². */
export function meanOverDirections(curve: Curve, least: number, greatest: number, tolerance: number): Curve {
  if (least === greatest) return (x) => curve(x * least);
  const table = tabulateInLog(curve, tolerance);
  const edges = [Math.PI / 2];
  while (edges[0] > Math.sqrt(least / greatest) / 4) edges.unshift(edges[0] / 3);
  edges.unshift(0);
  return (x) => {
    const mean = (key: 'value' | 'error' | 'scale', options: { tolerance: number; absolute?: number }) => {
      const f = (theta: number) => table(x * (least + (greatest - least) * Math.sin(theta) ** 2))[key];
      return integrate((theta) => (2 / Math.PI) * f(theta), edges, { ...options, maxPanels: 100 });
    };
    const [inherited, scale] = (['error', 'scale'] as const).map((key) => mean(key, { tolerance: 1 }).re);
    const { re, error } = mean('value', { tolerance: tolerance / 4, absolute: (tolerance * scale) / 4 });
    return { value: re, error: error + inherited, scale: Math.max(scale, Math.abs(re)) };
  };
}

/** The same curve from polynomials in ln x, on panels that are halved as the tolerance needs. */
function tabulateInLog(curve: Curve, tolerance: number) {
  const widest: Record<number, Panel> = {};
  const createPanel = (index: number, width: number): Panel => {
    const nodes: Estimate[] = [];
    const values = atNodes((i) => {
      nodes[i] = curve(Math.exp(width * (index + (1 + panelNodes[i]) / 2)));
      return nodes[i].value;
    });
    const series = legendreCoefficients(values, new Float64Array(PANEL_SIZE));
    const scale = Math.min(...nodes.map(({ value, scale = Math.abs(value) }) => scale));
    const inherited = nodes.reduce((sum, { error }) => sum + error, 0) / PANEL_SIZE;
    // No halving can do better than the best of the nodes.
    const leastError = Math.min(...nodes.map(({ error }) => error));
    // Empirical factors, for the slow convergence at a kink. The test of a weak elongated screen checks them.
    const error = 2 * interpolationError(series) + 2 * inherited;
    return {
      series,
      error,
      scale,
      halves: error > Math.max(2 * tolerance * scale, 4 * leastError) && width > NARROWEST ? [] : undefined,
    };
  };
  return (x: number) => {
    const log = Math.log(x);
    let [width, index] = [WIDEST, Math.floor(log / WIDEST)];
    widest[index] ??= createPanel(index, width);
    let panel = widest[index];
    while (panel.halves) {
      width /= 2;
      index = Math.floor(log / width);
      panel = panel.halves[index & 1] ??= createPanel(index, width);
    }
    return {
      value: legendreSum(panel.series, 2 * (log / width - index) - 1),
      error: panel.error,
      scale: panel.scale,
    };
  };
}
