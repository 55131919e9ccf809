// On a line a fit searches on exact spectra. On a plane it searches on the guide, and then moves the model's anchor
// after the best point until the two meet.
import { LINE, LINE_LIKE } from './geometry';
import type { Hints } from './hints';
import { ExactLineModel, SpectrumModel } from './model';
import { evaluate, type Misfit, minimise } from './optimise';
import type { Space, Values } from './parameters';
import { byCost, distinct, type Found, finish, type Optimum, searchDouble, searchSingle } from './search';
import type { Setting } from './setting';

const MAX_ANCHORS = 8;
/** Starting values of μ0 and p2 − p1, typical of the equatorial ionosphere. */
const LOW_BREAK = { mu0: 0.7, steepening: 1.3 };
/** A point that lowers the cost by less than this lies within one standard deviation of the anchor. */
const SLIGHT_GAIN = 0.5;
/** Empirical: the guide, or a model far from its anchor, may overstate a rival's cost by this much. See `validate fit`. */
const PLAUSIBLE = 15;

/** The best single law, closely enough to tell whether there is scintillation and to start from. */
export function findSingle(space: Space, setting: Setting, whittle: Misfit, hints: Hints): Found {
  if (setting.geometry === LINE) return searchSingle(new ExactLineModel(space, setting), whittle, hints);
  const guided = searchSingle(new SpectrumModel(space, setting), whittle, hints);
  // The guide has the line's strength. It can mistake a plane for strong scatter, so the search is repeated from
  // an anchor that is no stronger than the record's variance asks for.
  const values = space.values(guided.point);
  const start = space.point({ ...values, U: Math.min(values.U, 2 * hints.variance) });
  return follow(searchSingle(guided.model.at(start), whittle, hints), whittle, searchOn);
}

/** The best two components. On a plane the anchor of the best single law serves for the search. */
export function findDouble(space: Space, single: Found, whittle: Misfit, hints: Hints): Found {
  const { setting, anchor } = single.model;
  const values = single.model.space.values(single.point);
  if (setting.geometry === LINE)
    return searchDouble(new ExactLineModel(space, setting), whittle, hints, values);
  const point = space.point({ ...values, p1: values.p, p2: values.p, mu0: 1 });
  const model = new SpectrumModel(space, setting, anchor && { ...anchor, point });
  const found = searchDouble(model, whittle, hints, values);
  return follow(searchOn(model.at(found.point), found, whittle), whittle, searchOn);
}

/** The best point to full accuracy, with its rivals, and a model whose derivatives hold there. */
export function refine(found: Found, whittle: Misfit): Found {
  if (found.model.setting.geometry === LINE) return found;
  const plausible = distinct([found, ...found.rivals]).filter(({ cost }) => cost < found.cost + PLAUSIBLE);
  // Each point is judged from an anchor of its own. Then comes what the guide misses of the derivatives.
  const judged = plausible.map(({ point }) =>
    follow(descend(found.model.near(point), { ...found, point }, whittle), whittle, descend),
  );
  const [best, ...rivals] = [...judged, ...lowBreakRival(found, whittle)].sort(byCost);
  const { model } = best;
  const hasScales = model.space.axes.some(({ name }) => ['p1', 'p2', 'mu0', 'muOuter'].includes(name));
  if (!hasScales && model.setting.geometry.elongation >= LINE_LIKE) return { ...best, rivals };
  return follow(descend(model.withSlopes(), { ...best, rivals }, whittle), whittle, descend);
}

/**
 * A plane hides much of a break below the Fresnel wavenumber, and the guide does not, so the search steers clear of
 * one. This tries one, from an anchor of its own and with the same small scales.
 */
function lowBreakRival(found: Found, whittle: Misfit): Found[] {
  const { space } = found.model;
  const axis = space.axes.findIndex(({ name }) => name === 'mu0');
  const values = space.values(found.point);
  const { U, p1, p2, mu0 } = values as Required<Values>;
  if (axis < 0 || mu0 < LOW_BREAK.mu0) return [];
  const pinned: typeof descend = (model, start) => ({
    ...start,
    ...minimise(model, whittle, start.point, undefined, axis),
    model,
  });
  const tail = U * Math.max(1, mu0) ** (p2 - p1);
  const point = space.point({ ...values, U: tail, p1: p2 - LOW_BREAK.steepening, mu0: LOW_BREAK.mu0 });
  return [follow(pinned(found.model.at(point), { ...found, point }, whittle), whittle, pinned)];
}

/** Moves the anchor to the best point until that stays near it. */
function follow(start: Found, whittle: Misfit, search: typeof searchOn): Found {
  let found = start;
  for (let anchors = 0; !found.model.trusts(found.point); anchors++) {
    if (anchors === MAX_ANCHORS) return { ...found, settled: false };
    const model = found.model.at(found.point);
    const anchored = evaluate(model, whittle, found.point);
    found = search(model, found, whittle);
    // Along a parameter that the record leaves open, the best point would wander for ever.
    if (anchored.cost - found.cost < SLIGHT_GAIN) break;
  }
  return found;
}

/** From a point and its rivals, and over the alignments of the Fresnel oscillation. */
function searchOn(model: SpectrumModel, { point, rivals }: Optimum, whittle: Misfit): Found {
  const starts = [point, ...rivals.map((rival) => rival.point)];
  const candidates = starts.map((start) => evaluate(model, whittle, start));
  return finish(model, whittle, candidates, 2);
}

/** From the point alone. */
function descend(model: SpectrumModel, { point, rivals }: Optimum, whittle: Misfit): Found {
  return { ...minimise(model, whittle, point), rivals, model };
}
