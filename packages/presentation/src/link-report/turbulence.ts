import type { LinkGroup } from './group';

/** For light through turbulence of a given Cn² or r0. */
export const turbulenceGroup: LinkGroup = ({ link: { channels } }) => {
  const each = channels.map(({ turbulence }) => turbulence);
  if (!each[0]) return undefined;
  return {
    fields: [
      {
        name: 'rytov_variance',
        unit: '',
        label: 'Rytov variance',
        cells: each.map((it) => it?.rytovVariance),
      },
      { name: 'r0', unit: 'm', label: 'Fried parameter r0', cells: each.map((it) => it?.r0) },
      {
        name: 'isoplanatic_angle',
        unit: 'rad',
        label: 'Isoplanatic angle',
        cells: each.map((it) => it?.isoplanaticAngle),
      },
    ],
  };
};
