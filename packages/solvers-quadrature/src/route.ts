import type { Estimate, Problem, SolveContext } from '@screen/core';
import type { Property } from '@screen/core/internal';
import type { Screen } from '@screen/structure';
import type { Kernels } from './kernels';

export interface RouteContext extends SolveContext {
  readonly kernels: Kernels;
}

/** The properties that multiply I(μ) by an `AveragingFilter`. */
export const FILTERS: readonly Property[] = ['aperture', 'sourceSize'];

/** One method for one kind of problem. */
export interface Route {
  /** The properties that it honours. It is offered no problem that has another. Default: none. */
  readonly supports?: readonly Property[];
  /** Rough microseconds for one point in plain TypeScript, or `undefined` if it does not apply. */
  cost(problem: Problem): number | undefined;
  solve(problem: Problem, context: RouteContext): Estimate[];
}

/** From this wavenumber on, the singular points η = 0 and η = μ are far enough apart to treat singly. */
export const FRESNEL_SPLIT = 15;

/** I(μ) = smooth + Re[(re + i·im) exp(iμ²)], where all three vary slowly beside the exponential. */
export interface SplitSpectrum {
  readonly smooth: number;
  readonly re: number;
  readonly im: number;
  readonly error: number;
  readonly evaluations: number;
}

/** I(μ) of one screen along one direction. What it shares between wavenumbers is computed once. */
export interface SpectrumEvaluator {
  /** An absolute error of `negligible` is good enough, however small I is. */
  value(mu: number, negligible?: number): Estimate;
  /** For μ ≥ {@link FRESNEL_SPLIT}. */
  split(mu: number, negligible?: number): SplitSpectrum;
}

/** A method for I(μ), or `undefined` where it does not apply. */
export type SpectrumMethod = (screen: Screen) =>
  | {
      /** As for {@link Route.cost}. */
      readonly cost: number;
      prepare(direction: number, context: RouteContext): SpectrumEvaluator;
    }
  | undefined;
