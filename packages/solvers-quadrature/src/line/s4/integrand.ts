import type { StructureTable } from '@screen/structure/internal';
import type { LineKernels } from '../kernels';
import type { Spacing } from '../panel';

/** A function f(η, μ) to integrate along hyperbolas. */
export interface Integrand {
  /** Its value where exp(−γ) is 0. */
  readonly atLargeGamma: number;
  /** Whether its last value bounds all that follows on a hyperbola. */
  readonly isMonotonic: boolean;
  /** As {@link LineKernels.hyperbola}. */
  panel(root: number, spacing: Spacing, from: number, to: number): Float64Array;
  /** Its value where η ≪ μ, from their logarithms. */
  separated(logSmall: number, logLarge: number): number;
}

/** exp(−γ) − 1. */
export function intensityIntegrand(table: StructureTable, U: number, kernels: LineKernels): Integrand {
  return {
    atLargeGamma: -1,
    isMonotonic: true,
    panel: (root, spacing, from, to) => kernels.hyperbola(table, U, root, spacing, from, to),
    separated: (logSmall, logLarge) => Math.expm1(-U * table.separatedGamma(logSmall, logLarge, 1)),
  };
}

/** γ for parallel lags. */
export function gammaOf(table: StructureTable, U: number, small: number, large: number): number {
  return U * table.gamma(small, large, large - small, large + small, 1);
}

/** The terms D(η), D(μ), D(μ + η) and D(μ − η) of γ: how the lag of each depends on η and μ, and its weight. */
export const TERMS_OF_GAMMA = [
  { byEta: 1, byMu: 0, weight: 1 },
  { byEta: 0, byMu: 1, weight: 1 },
  { byEta: 1, byMu: 1, weight: -0.5 },
  { byEta: -1, byMu: 1, weight: -0.5 },
];
