import type { AxisPanel } from '@screen/quadrature/internal';
import type { Screen } from '@screen/structure';
import { type StructureTable, TAPER_WIDTH } from '@screen/structure/internal';
import { removedShare, type Taper, taperedTable } from '../../ringing/taper';
import type { LineKernels } from '../kernels';

/** A wave of wavenumber `mu` in the lags below `until`. */
export interface Oscillation {
  readonly mu: number;
  readonly until: number;
  /** Its height in γ/U at a lag, if the integrand is exp(−γ) − 1. */
  height?(lag: number): number;
}

export function oscillationOf({ ringing, centre }: Taper): Oscillation {
  const { mu } = ringing;
  const height = (lag: number) => ringing.amplitude(lag) * (1 - removedShare(centre, mu * lag));
  return { mu, until: (centre + 3 * TAPER_WIDTH) / mu, height };
}

/** A function f(η, μ) that is no larger than γ where γ is small. */
export interface Integrand {
  readonly screen: Screen;
  readonly table: StructureTable;
  readonly oscillations: readonly Oscillation[];
  /** As {@link LineKernels.grid}. */
  grid(products: readonly number[], gaps: readonly number[]): Float64Array;
  /** Its value where η ≪ μ, from their logarithms. */
  separated(logSmall: number, logLarge: number): number;
}

export interface Panel extends AxisPanel<Panel> {
  readonly nodes: readonly number[];
  /** Whether the nodes are logarithms of μ ≫ η. */
  readonly isSeparated: boolean;
}

/** exp(−γ) − 1. */
export function intensityIntegrand(
  screen: Screen,
  tapers: readonly Taper[],
  kernels: LineKernels,
): Integrand {
  const table = taperedTable(screen, tapers);
  return {
    screen,
    table,
    oscillations: tapers.map(oscillationOf),
    grid: (products, gaps) => kernels.grid(table, screen.U, products, gaps),
    separated: (logSmall, logLarge) => Math.expm1(-screen.U * table.separatedGamma(logSmall, logLarge, 1)),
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
