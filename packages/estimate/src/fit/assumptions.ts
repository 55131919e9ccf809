import type { InverseLink } from '@screen/link/internal';
import { LINE_LIKE, planeGeometry } from './geometry';
import { SpectrumModel } from './model';
import { brief } from './notes';
import { type Misfit, minimise } from './optimise';
import type { Settings } from './options';
import { screenOptions } from './parameters';
import type { FittedModel, Interval } from './result';
import type { Found } from './search';
import { Setting } from './setting';

/** In degrees from the short axis. Two thirds of all scans lie closer to that axis. */
const OBLIQUE = 60;

/** Notes on what had to be assumed of a link, where it matters to this result. */
export function assumptionNotes(
  { link, dim }: Settings,
  whittle: Misfit,
  best: Found,
  result: FittedModel,
): string[] {
  if (!link) return [];
  return dim === 1 ? lineNotes(link) : directionNotes(link, whittle, best, result);
}

function lineNotes(link: InverseLink): string[] {
  if (planeGeometry(link).elongation >= LINE_LIKE) return [];
  return [
    `the irregularities are taken as infinitely long, but the ray sees an axial ratio of ${brief(link.axialRatio)}, ` +
      'so the strength may be several times too high: leave out dim',
  ];
}

/** Without a velocity the scan is taken to cross the irregularities. This tries an oblique one. */
function directionNotes(link: InverseLink, whittle: Misfit, best: Found, result: FittedModel): string[] {
  const geometry = planeGeometry(link, (OBLIQUE * Math.PI) / 180);
  if (link.direction !== undefined || link.axialRatio === 1 || geometry.elongation >= LINE_LIKE) return [];
  const { space, setting } = best.model;
  const oblique = new Setting(geometry, setting.expected, setting.solve, setting.solveGuide);
  const model = new SpectrumModel(space, oblique).at(best.point);
  const values = space.values(minimise(model, whittle, best.point).point);
  const line = screenOptions(values);
  const moves = [
    [result.ckl ? 'CkL' : 'Cn²L', result.ckl ?? result.cn2l, link.strength(line)],
    ['v_eff', result.effectiveVelocity, link.scales(line, values.fresnelTime).effectiveVelocity],
  ] as [string, Interval, number][];
  if (moves.every(([, { low, high }, other]) => low <= other && other <= high)) return [];
  const factors = moves.map(
    ([name, { value }, other]) => `${name} by about ${(other / value).toPrecision(2)}`,
  );
  return [
    `the scan is taken to cross the irregularities, and one ${OBLIQUE}° from that would multiply ` +
      `${factors.join(' and ')}: give its direction with drift or scanVelocity`,
  ];
}
