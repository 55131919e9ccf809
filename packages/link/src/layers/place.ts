// Puts sheets on the ray: their distances, the irregularities as the ray sees them there, and the scan across each.
import { InputError } from '@screen/structure';
import type { PlacedScreen } from '../link';
import { dot, type Projection, project, type Triple } from '../projection';
import { fromReceiver } from '../ray';
import { AT_REST, readScan, readVelocity, scanAlong } from '../scan';
import { readMeasure } from '../units';
import type { LayeredMedium } from './given-layers';
import type { Sheet } from './sheets';

export type Pair = readonly [x: number, y: number];

export interface PlacedLayer extends PlacedScreen {
  /** Of the scan across it in m/s, on its own axes. */
  readonly velocity: Pair | undefined;
}

/** A vector's components on axes that are turned by this angle, in the sense of a projection's `turn`. */
export function onAxes([x, y]: Pair, turn: number): Pair {
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  return [x * cos - y * sin, x * sin + y * cos];
}

export function placer({ unit, sight }: LayeredMedium, scanHeight: unknown): (sheet: Sheet) => PlacedLayer {
  const { sourceDistance } = sight;
  const projectAt = (range: number) => project(unit, sight.crossing(range));
  const across = (velocity: Triple, { x, y }: Projection): Pair => [dot(velocity, x), dot(velocity, y)];
  const scanVelocity = readVelocity('scanVelocity', unit.scanVelocity);
  const pivot = readPivot();

  function readPivot() {
    if (scanHeight === undefined) return undefined;
    if (unit.scanVelocity === undefined) throw new InputError('scanHeight needs scanVelocity', 'scanHeight');
    const range = sight.rangeAt(readMeasure('scanHeight', scanHeight, 'length', { above: sight.level }));
    return { range, projection: projectAt(range) };
  }

  function scanAt(range: number, projection: Projection): Pair {
    if (!pivot) return across(scanVelocity, projection);
    const [x, y] = onAxes(across(scanVelocity, pivot.projection), projection.turn - pivot.projection.turn);
    return [(x * range) / pivot.range, (y * range) / pivot.range];
  }

  function velocityAt({ range, drift }: Sheet, projection: Projection): Pair | undefined {
    if (unit.effectiveVelocity !== undefined) return [readScan(unit, projection)?.speed ?? 0, 0];
    if (!drift && unit.scanVelocity === undefined) return undefined;
    const [scan, wind] = [scanAt(range, projection), across(drift ?? [0, 0, 0], projection)];
    const velocity: Pair = [scan[0] - wind[0], scan[1] - wind[1]];
    return Math.hypot(...velocity) > AT_REST * Math.hypot(...scanVelocity, ...(drift ?? []))
      ? velocity
      : [0, 0];
  }

  return (sheet) => {
    const { range, weight } = sheet;
    const crossing = sight.crossing(range);
    const projection = project(unit, crossing);
    const velocity = velocityAt(sheet, projection);
    return {
      screenDistance: fromReceiver(range, sourceDistance, unit.uplink),
      reducedDistance: range * (1 - range / sourceDistance),
      zenithAngle: crossing.zenithAngle,
      // Cp is stated as the ray sees it.
      weight: unit.cp === undefined ? weight * projection.enhancement : weight,
      projection,
      velocity,
      scan: velocity?.some(Boolean) ? scanAlong(...velocity, projection) : undefined,
    };
  };
}
