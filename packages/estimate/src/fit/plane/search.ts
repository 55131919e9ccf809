import type { Hints } from '../hints';
import { evaluate, type Misfit, minimise } from '../optimise';
import type { Space } from '../parameters';
import { byCost, distinct, type Found, finish, type Optimum, searchDouble, searchSingle } from '../search';
import { LINE_LIKE } from './geometry';
import { PlaneModel, type PlaneSetting } from './model';

const MAX_ANCHORS = 8;
/** A point that lowers the cost by less than this lies within one standard deviation of the anchor. */
const SLIGHT_GAIN = 0.5;
/** Empirical: a model from another anchor may overstate a rival's cost by this much. See `validate fit-link`. */
const PLAUSIBLE = 10;

type OnPlane = Found<PlaneModel>;

/** The best single law on the plane, given the best on the line. */
export function searchSinglePlane(
  setting: PlaneSetting,
  line: Found,
  whittle: Misfit,
  hints: Hints,
): OnPlane {
  const { space } = line.model;
  const values = space.values(line.point);
  // The line mistakes the plane's shallow Fresnel nulls for strong scatter, so the first anchor is no stronger
  // than the record's variance asks for.
  const start = space.point({ ...values, U: Math.min(values.U, 2 * hints.variance) });
  const model = new PlaneModel(space, setting, start);
  return follow({ ...searchSingle(model, whittle, hints), model }, whittle, searchOn);
}

/** The best two components on the plane, given the best single law there. */
export function searchDoublePlane(space: Space, single: OnPlane, whittle: Misfit, hints: Hints): OnPlane {
  const values = single.model.space.values(single.point);
  const model = single.model.over(space, space.point({ ...values, p1: values.p, p2: values.p, mu0: 1 }));
  const optimum = searchDouble(model, whittle, hints, values);
  return follow(searchOn(model.at(optimum.point), optimum, whittle), whittle, searchOn);
}

/**
 * Judges each plausible rival from an anchor of its own. Then adds what the line misses of the plane's
 * derivatives, on which the best point and the intervals depend.
 */
export function refineOnPlane(found: OnPlane, whittle: Misfit): OnPlane {
  const plausible = distinct([found, ...found.rivals]).filter(({ cost }) => cost < found.cost + PLAUSIBLE);
  const [best, ...rivals] = plausible
    .map((rival) =>
      rival === found
        ? found
        : follow(descend(found.model.near(rival.point), { ...found, ...rival }, whittle), whittle, descend),
    )
    .sort(byCost);
  const { model } = best;
  const hasScales = model.space.axes.some(({ name }) => ['p1', 'p2', 'mu0', 'muOuter'].includes(name));
  if (!hasScales && model.setting.geometry.elongation >= LINE_LIKE) return { ...best, rivals };
  return follow(descend(model.withSlopes(), { ...best, rivals }, whittle), whittle, descend);
}

/** Moves the anchor to the best point until that stays near it. */
function follow(start: OnPlane, whittle: Misfit, search: typeof searchOn): OnPlane {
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
function searchOn(model: PlaneModel, { point, rivals }: Optimum, whittle: Misfit): OnPlane {
  const starts = [point, ...rivals.map((rival) => rival.point)];
  const candidates = starts.map((start) => evaluate(model, whittle, start));
  return { ...finish(model, whittle, candidates, 2), model };
}

/** From the point alone. */
function descend(model: PlaneModel, { point, rivals }: Optimum, whittle: Misfit): OnPlane {
  return { ...minimise(model, whittle, point), rivals, model };
}
