// The Fresnel scaling theorem. Seen from a point source at S, a screen at z from the receiver acts on the intensity as
// one that is magnified by m = S/(S − z), at the distance m z, acts on a plane wave. Its wind is magnified with it.
import type { Layer } from '@screen/core';
import type { QuadraticForm, Screen } from '@screen/structure';
import { rescaleScreen } from '@screen/structure/internal';
import { onAxes, type Pair, type PlacedLayer } from './place';

/** The other layers in the units of `base`, whose normalised screen is `screen`. */
export function planeWaveLayers(screen: Screen, base: PlacedLayer, others: readonly PlacedLayer[]): Layer[] {
  const onBase = axesOf(base);
  const { dim, U, shape } = screen;
  const round = { dim, U, shape };
  return others.map((layer) => {
    const { short, long, turn } = layer.projection;
    const relative = magnification(layer) / magnification(base);
    const distance = (relative * layer.screenDistance) / base.screenDistance;
    const phase = Math.sqrt(layer.weight / base.weight);
    const velocity = layer.velocity && onBase(layer.velocity, turn);
    if (dim === 1) {
      const speed = (Math.sign(velocity?.[0] || 1) * relative * lineSpeed(layer)) / lineSpeed(base);
      return {
        screen: rescaleScreen(round, base.projection.short / short / relative, phase),
        distance,
        ...(velocity && { velocity: [speed, 0] as const }),
      };
    }
    const scaled = rescaleScreen(round, 1 / relative, phase);
    const pace = relative / (base.scan?.speed ?? 1);
    return {
      screen: long > 1 ? { ...scaled, form: formOf(short, long, onBase([0, 1], turn)) } : scaled,
      distance,
      ...(velocity && { velocity: [pace * velocity[0], pace * velocity[1]] as const }),
    };
  });
}

function magnification({ screenDistance, reducedDistance }: PlacedLayer): number {
  return screenDistance / reducedDistance;
}

function lineSpeed({ projection, scan }: PlacedLayer): number {
  return projection.short * (scan?.effectiveVelocity ?? 0);
}

/** From a layer's own axes to those of the base's scan, which lies in the first quadrant, or along x if it may. */
function axesOf({ projection: { short, long, turn }, velocity = [1, 0] }: PlacedLayer) {
  const baseTurn = short === long ? turn - Math.atan2(velocity[1], velocity[0]) : turn;
  const [signX, signY] = short === long ? [1, 1] : velocity.map((part) => Math.sign(part || 1));
  return (vector: Pair, ownTurn: number): Pair => {
    const [x, y] = onAxes(vector, baseTurn - ownTurn);
    return [signX * x, signY * y];
  };
}

/** For a unit vector along the long axis. */
function formOf(short: number, long: number, [x, y]: Pair): QuadraticForm {
  const excess = long * long - short * short;
  return { xx: short * short + excess * x * x, xy: excess * x * y, yy: short * short + excess * y * y };
}
