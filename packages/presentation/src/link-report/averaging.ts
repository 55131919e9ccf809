import { InputError } from '@screen/core';
import { linkS4 } from '@screen/scintillation';
import type { Estimated, LinkGroup } from './group';

/** On request: the S4 of a point receiver and source, and the share of its square that the real ones keep. */
export const averagingGroup: LinkGroup = ({ averaging, carriers, options }) => {
  if (!averaging) return undefined;
  if (!carriers.some(({ scanned }) => scanned.aperture || scanned.sourceSize)) {
    throw new InputError('averaging needs an aperture or a source size to compare with a point', 'averaging');
  }
  const points = carriers.map(({ scanned }) => linkS4({ ...scanned, aperture: 0, sourceSize: 0 }, options));
  const factors = points.map((point, i) => squaredRatio(carriers[i].s4, point));
  return {
    fields: [
      { name: 's4_point', unit: '', label: 'S4 at a point', estimates: points },
      { name: 'averaging_factor', unit: '', label: 'Averaging factor', estimates: factors },
    ],
  };
};

function squaredRatio(above: Estimated, below: Estimated): Estimated | undefined {
  if (!(below.value > below.error)) return undefined;
  const value = (above.value / below.value) ** 2;
  return { value, error: ((above.value + above.error) / (below.value - below.error)) ** 2 - value };
}
