// The intensity spectrum of any one-dimensional screen:
//
//   I(μ) = 2 Re ∫₀^∞ exp(−γ(η, μ) + iμη) dη,    as an Abel limit.
//
// The integral runs outwards from the two cusps of γ, at η = 0 and η = μ, so its cost does not grow with μ.
// The branches (real-axis.ts):
// - μ < 15, or ringing that reaches from cusp to cusp: the panels meet half way;
// - otherwise each cusp ends in Abel tails of its own, and that at η = μ gives the Fresnel oscillation exp(iμ²).
// A value that misses its tolerance goes through the list of remedies below.
//
// Source: the integral is that of Rino (2013). Manual: method-one-dimension, "The spectrum".
import { type Estimate, meetsTolerance } from '@screen/core';
import type { Screen } from '@screen/structure';
import { type StructureTable, tabulate } from '@screen/structure/internal';
import { fresnelPhase } from '../../fresnel-phase';
import type { RouteContext, SpectrumEvaluator, SplitSpectrum } from '../../route';
import { multipleScattering } from './multiple-scattering';
import { realAxisSplit, realAxisValue } from './real-axis';
import { Task } from './task';

/** In order. Each gives another value, if it applies, and the one with the least error is the answer. */
const REMEDIES = [resolveRingingFurther, sumMultipleScattering];

export class LineSpectrum implements SpectrumEvaluator {
  private readonly table: StructureTable;

  /** The table of D resolves the ringing of a break up to μ₀r = `resolved`. */
  constructor(
    private readonly screen: Screen,
    private readonly context: RouteContext,
    resolved?: number,
  ) {
    this.table = tabulate(screen.shape, resolved);
  }

  value(mu: number, negligible = 0): Estimate {
    const task = new Task(this.screen, this.table, mu, negligible, this.context);
    let best = realAxisValue(task);
    for (const remedy of REMEDIES) {
      if (isWithin(1, best, task)) break;
      const other = remedy(task, best);
      const evaluations = (best.evaluations ?? 0) + (other?.evaluations ?? 0);
      if (other) best = { ...(other.error < best.error ? other : best), evaluations };
    }
    return best;
  }

  split(mu: number, negligible = 0): SplitSpectrum {
    const task = new Task(this.screen, this.table, mu, negligible, this.context);
    if (task.isApart) return realAxisSplit(task);
    // Only the first order of the Fresnel oscillation can be told apart; the rest stays in `smooth`.
    const { value, error, evaluations = 0 } = this.value(mu, negligible);
    const re = -2 * task.density(mu) * Math.exp(-task.atCusp);
    return { smooth: value - re * Math.cos(fresnelPhase(mu)), re, im: 0, error, evaluations };
  }
}

/** A table that resolves ringing up to μ₀r = 400 leaves less to its harmonics, at the price of more rounding. */
function resolveRingingFurther({ screen, table, mu, negligible, context }: Task, best: Estimate) {
  if (table.ringings.length === 0 || best.error > best.value / 10) return undefined;
  return realAxisValue(new Task(screen, tabulate(screen.shape, 400), mu, negligible, context));
}

/** The series is a hundred times the work. One of the many values in an integral is not worth that for a near miss. */
function sumMultipleScattering(task: Task, best: Estimate) {
  const { screen, mu, negligible, context } = task;
  if (negligible > 0 && isWithin(4, best, task)) return undefined;
  return multipleScattering(screen, mu, best.value + best.error, negligible, context);
}

function isWithin(factor: number, estimate: Estimate, { negligible, context }: Task): boolean {
  return estimate.error <= factor * negligible || meetsTolerance(estimate, factor * context.tolerance);
}
