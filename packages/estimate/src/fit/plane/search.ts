import type { Hints } from '../hints';
import { evaluate, type Misfit } from '../optimise';
import type { Space } from '../parameters';
import { type Found, finish, type Optimum, searchDouble, searchSingle } from '../search';
import { LINE_LIKE } from './geometry';
import { PlaneModel, type PlaneSetting } from './model';

const MAX_ANCHORS = 8;
/** A point that lowers the cost by less than this lies within one standard deviation of the anchor. */
const SLIGHT_GAIN = 0.5;

/** The best single law on the plane, given the best on the line. */
export function searchSinglePlane(setting: PlaneSetting, line: Found, whittle: Misfit, hints: Hints) {
  const { space } = line.model;
  const values = space.values(line.point);
  // The line mistakes the plane's shallow Fresnel nulls for strong scatter, so the first anchor is no stronger
  // than the record's variance asks for.
  const start = space.point({ ...values, U: Math.min(values.U, 2 * hints.variance) });
  const model = new PlaneModel(space, setting, start);
  return follow({ ...searchSingle(model, whittle, hints), model }, whittle);
}

/** The best two components on the plane, given the best single law there. */
export function searchDoublePlane(space: Space, single: Found<PlaneModel>, whittle: Misfit, hints: Hints) {
  const values = single.model.space.values(single.point);
  const model = single.model.over(space, space.point({ ...values, p1: values.p, p2: values.p, mu0: 1 }));
  const optimum = searchDouble(model, whittle, hints, values);
  return follow(searchOn(model.at(optimum.point), optimum, whittle), whittle);
}

/** Adds what the line misses of the plane's derivatives, on which the best point and the intervals depend. */
export function refineOnPlane(found: Found<PlaneModel>, whittle: Misfit): Found<PlaneModel> {
  const { model } = found;
  const hasScales = model.space.axes.some(({ name }) => ['p1', 'p2', 'mu0', 'muOuter'].includes(name));
  if (!hasScales && model.setting.geometry.elongation >= LINE_LIKE) return found;
  return follow(searchOn(model.withSlopes(), found, whittle), whittle);
}

/** Moves the anchor to the best point until that stays near it. */
function follow(start: Found<PlaneModel>, whittle: Misfit): Found<PlaneModel> {
  let found = start;
  for (let anchors = 0; !found.model.trusts(found.point); anchors++) {
    if (anchors === MAX_ANCHORS) return { ...found, settled: false };
    const model = found.model.at(found.point);
    const anchored = evaluate(model, whittle, found.point);
    found = searchOn(model, found, whittle);
    // Along a parameter that the record leaves open, the best point would wander for ever.
    if (anchored.cost - found.cost < SLIGHT_GAIN) break;
  }
  return found;
}

function searchOn(model: PlaneModel, { point, rivals }: Optimum, whittle: Misfit): Found<PlaneModel> {
  const starts = [point, ...rivals.map((rival) => rival.point)];
  const candidates = starts.map((start) => evaluate(model, whittle, start));
  return { ...finish(model, whittle, candidates, 2), model };
}
