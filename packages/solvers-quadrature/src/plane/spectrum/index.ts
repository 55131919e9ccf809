import type { Estimate } from '@screen/core';
import type { Screen } from '@screen/structure';
import { determinant, isotropicLag, isotropicWavenumber, tabulate } from '@screen/structure/internal';
import type { RouteContext, SpectrumEvaluator, SplitSpectrum } from '../../route';
import { jumpSpectrum, jumpsNeeded } from './jumps';
import { type Effort, FADES, KEPT, type Layout, LEADS, layOut } from './layout';
import { pointCore } from './point-core';
import type { Slice } from './slice';
import { type Transform, transform } from './transform';

/** What a patch leaves out across the wave is exp(−reach). */
const REACH = 30;
const MAX_REACH = 8 * REACH;

/** The most by which integration by parts lessens an error. */
const BY_PARTS_GAIN = 1e8;
/** Lags and wavenumbers beyond this, either way, have squares that overflow. */
const RANGE = 1e140;

/** I(μ) of any two-dimensional screen along one direction. */
export class PlaneSpectrum implements SpectrumEvaluator {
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
    const { smooth, error, evaluations } = this.solve(mu, negligible, false);
    // A spectrum is not negative: a sum that is lies within its error of 0.
    return { value: Math.max(smooth, 0), error: Math.max(error, -smooth), evaluations };
  }

  split(mu: number, negligible = 0): SplitSpectrum {
    return this.solve(mu, negligible, true);
  }

  private solve(mu: number, negligible: number, apart: boolean): SplitSpectrum {
    const { screen, unit, area, context } = this;
    const { tolerance, budget } = context;
    const slice = { ...unit, b: mu * unit.b, k: mu * unit.k, kx: mu * unit.kx, ky: mu * unit.ky };
    const allowed = (value: number) => Math.max(tolerance * Math.abs(value), negligible / area);
    const before = budget.spent;
    const whole = ({ value, error }: Estimate) => ({
      smooth: value,
      re: 0,
      im: 0,
      error,
      evaluations: budget.spent - before,
    });
    let best = { smooth: 0, re: 0, im: 0, error: Infinity };
    let tilted: Estimate | undefined;
    let effort: Effort | undefined = {
      reach: REACH,
      fade: FADES[0],
      lead: LEADS[0],
      isByParts: false,
      isCrossed: false,
    };
    if (![slice.b, slice.k].every((size) => 1 / RANGE < size && size < RANGE)) effort = undefined;
    while (effort) {
      const layout = layOut(screen.shape, slice, effort, tolerance, apart);
      if (!layout) break;
      if (layout.reach === 0) return whole(pointCore(slice, area, budget));
      const result = transform(layout, apart ? undefined : mu, allowed, context);
      const isBetter: boolean = result.error < best.error;
      if (isBetter) best = result;
      const isDone = best.error <= allowed(best.smooth);
      const scale = Math.max(best.smooth - best.error, 2 * screen.U * screen.shape.density(slice.k));
      effort = isDone ? undefined : harder(effort, layout, result, isBetter, allowed(scale));
      if (isDone || apart || tilted || (effort && !isCostly(effort))) continue;
      tilted = jumpSpectrum(screen.shape, slice, mu, area, negligible, context);
      if (tilted && tilted.error <= Math.max(tolerance * tilted.value, negligible)) return whole(tilted);
    }
    if (tilted && tilted.error < area * best.error) return whole(tilted);
    const { smooth, re, im, error } = best;
    const evaluations = budget.spent - before;
    return { smooth: area * smooth, re: area * re, im: area * im, error: area * error, evaluations };
  }
}

function isCostly({ fade, isByParts, isCrossed }: Effort): boolean {
  return fade === KEPT || isByParts || isCrossed;
}

/** The next thing to try after a miss, if there is hope of an error as small as `target`. */
function harder(
  effort: Effort,
  layout: Layout,
  { smooth, error, cubatureError, rimError, fadeError, crossingError }: Transform,
  isBetter: boolean,
  target: number,
): Effort | undefined {
  const { shape, kept, slice, isCore } = layout;
  if (!isCore && kept.some(({ mu }) => LEADS[1] * mu >= slice.k)) return { ...effort, lead: LEADS[1] };
  // Far beyond an inner scale, a value that is all but lost is left to the jumps.
  if (jumpsNeeded(shape, slice) > 2 && error > smooth / 100) return undefined;
  const fade = FADES.find((next) => next > effort.fade);
  if (fadeError > error / 2 && fade !== undefined) return { ...effort, fade };
  if (crossingError > error / 5 && !isCore && !effort.isCrossed) return { ...effort, isCrossed: true };
  if (fadeError > error / 2) return undefined;
  if (isBetter && rimError > error / 4 && effort.reach < MAX_REACH)
    return { ...effort, reach: 2 * effort.reach };
  // A derivative magnifies a field that is narrower than the wave.
  const isApt = layout.reach * slice.k > 1 && 4 * (slice.b + layout.breadth) < slice.table.high.edge;
  const mayMend = cubatureError > error / 2 && cubatureError < BY_PARTS_GAIN * target;
  return !effort.isByParts && mayMend && isApt
    ? { ...effort, reach: isBetter ? effort.reach : Math.max(REACH, effort.reach / 2), isByParts: true }
    : undefined;
}
