// The intensity spectrum of any two-dimensional screen. With its form M = LLᵀ, a = L⁻¹η, b = L⁻¹μ and k = Lᵀμ,
//
//   I(μ) = √(det M) ∫ exp(−γ(a, b)) exp(−ik·a) d²a,    as an Abel limit, where γ is that of the isotropic screen.
//
// Only the cusps of γ, at a = 0 and a = ±b, contribute. The branches (integral/layout.ts):
// - small kb: one patch of rectangles covers all the cusps;
// - large kb: each cusp has a patch of its own, and those at ±b give the Fresnel oscillation exp(iμ²);
// - strong scatter: exp(−γ) dies out within a core around a = 0, and only that is covered.
// A value that misses its tolerance goes through the list in remedies.ts.
//
// Source: the integral is that of Rino (2013). Manual: method-two-dimensions, "The spectrum".
import type { Estimate } from '@screen/core';
import type { Screen } from '@screen/structure';
import { determinant, isotropicLag, isotropicWavenumber, tabulate } from '@screen/structure/internal';
import { fresnelPhase } from '../../fresnel-phase';
import type { RouteContext, SpectrumEvaluator, SplitSpectrum } from '../../route';
import { byParts } from './by-parts';
import { integrate } from './integral';
import { FIRST_SETTINGS, type Layout, layOut } from './integral/layout';
import { type Parts, type Slice, type Task, unsplit } from './integral/task';
import { withRemedies } from './remedies';
import { type Restored, restoreRinging } from './ringing';
import { pointCore } from './underflow/point-core';

/** Lags and wavenumbers beyond this, either way, have squares that overflow. */
const RANGE = 1e140;

/** I(μ) along one direction. */
export class PlaneSpectrum implements SpectrumEvaluator {
  /** The slice at |μ| = 1. */
  private readonly unit: Slice;
  private readonly area: number;

  constructor(
    private readonly screen: Screen,
    direction: number,
    private readonly context: RouteContext,
  ) {
    const { form, shape, U } = screen;
    const heading = [Math.cos(direction), Math.sin(direction)] as const;
    const b = form ? Math.hypot(...isotropicLag(form, heading)) : 1;
    const k = form ? isotropicWavenumber(form, heading) : 1;
    const kx = Math.min(k, 1 / b);
    const ky = k - kx > 4 * Number.EPSILON * k ? Math.sqrt((k - kx) * (k + kx)) : 0;
    this.unit = { table: tabulate(shape), U, b, k, kx, ky };
    this.area = form ? Math.sqrt(determinant(form)) : 1;
  }

  value(mu: number, negligible = 0): Estimate {
    const { smooth, error, evaluations } = this.solve(mu, negligible, fresnelPhase(mu));
    // A spectrum is not negative, so a negative sum has an error of at least its own size.
    return { value: Math.max(smooth, 0), error: Math.max(error, -smooth), evaluations };
  }

  split(mu: number, negligible = 0): SplitSpectrum {
    return this.solve(mu, negligible, undefined);
  }

  private solve(mu: number, negligible: number, phase: number | undefined): SplitSpectrum {
    const { screen, unit, area, context } = this;
    const slice = { ...unit, b: mu * unit.b, k: mu * unit.k, kx: mu * unit.kx, ky: mu * unit.ky };
    const before = context.budget.spent;
    const { smooth, re, im, error } = spectrum({
      context,
      shape: screen.shape,
      slice,
      area,
      phase,
      allowed: (value) => Math.max(context.tolerance * Math.abs(value), negligible / area),
      standsAlone: negligible === 0 && phase !== undefined,
    });
    return { smooth, re, im, error, evaluations: context.budget.spent - before };
  }
}

function spectrum(task: Task): Parts {
  const isInRange = [task.slice.b, task.slice.k].every((size) => 1 / RANGE < size && size < RANGE);
  const layout = isInRange ? layOut(task, FIRST_SETTINGS) : undefined;
  if (!layout) return unsplit({ value: 0, error: Infinity });
  if (layout.reach === 0) return unsplit(pointCore(task));
  return withRemedies(task, layout, attempt);
}

/** The integral, and then what its tapers took from the ringing of a break. */
export function attempt(layout: Layout): Restored {
  return restoreRinging(integrate(layout, layout.settings.isByParts ? byParts(layout) : undefined));
}
