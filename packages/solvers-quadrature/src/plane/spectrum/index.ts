import { type Estimate, meetsTolerance } from '@screen/core';
import type { Screen } from '@screen/structure';
import { determinant, isotropicLag, isotropicWavenumber, tabulate } from '@screen/structure/internal';
import type { RouteContext, SpectrumEvaluator, SplitSpectrum } from '../../route';
import { transform } from './integral';
import { type Effort, layOut } from './integral/layout';
import type { Slice } from './integral/slice';
import { jumpSpectrum } from './multiple-scattering';
import { byPartsAfter, FIRST_EFFORT, harder, isCostly, type Miss } from './remedies';
import { pointCore } from './underflow/point-core';

/** No further effort is begun after this many evaluations. */
const MAX_WORK = 5e6;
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
    let nearest: Miss | undefined;
    let tilted: Estimate | undefined;
    // One of the many values in an integral is not worth a hundred times the work.
    const standsAlone = negligible === 0 && !apart;
    let effort: Effort | undefined = FIRST_EFFORT;
    if (![slice.b, slice.k].every((size) => 1 / RANGE < size && size < RANGE)) effort = undefined;
    while (effort && budget.spent - before < MAX_WORK) {
      const layout = layOut(screen.shape, slice, effort, tolerance, apart);
      if (!layout) break;
      if (layout.reach === 0) return whole(pointCore(slice, area, budget));
      const result = transform(layout, apart ? undefined : mu, allowed, context);
      const isBest: boolean = result.error < best.error;
      if (isBest) best = result;
      if (best.error <= allowed(best.smooth)) break;
      const miss: Miss = { effort, layout, result, isBest };
      if (isBest) nearest = miss;
      effort = harder(miss, standsAlone);
      if (standsAlone && !effort && !miss.effort.isByParts) {
        const rough = Math.max(best.smooth - best.error, 2 * screen.U * screen.shape.density(slice.k));
        effort = byPartsAfter(nearest ?? miss, allowed(rough)) ?? byPartsAfter(miss, allowed(rough));
      }
      if (!standsAlone || tilted || (effort && !isCostly(effort))) continue;
      tilted = jumpSpectrum(screen.shape, slice, mu, area, context);
      if (tilted && meetsTolerance(tilted, tolerance)) return whole(tilted);
    }
    if (tilted && tilted.error < area * best.error) return whole(tilted);
    const { smooth, re, im, error } = best;
    const evaluations = budget.spent - before;
    return { smooth: area * smooth, re: area * re, im: area * im, error: area * error, evaluations };
  }
}
