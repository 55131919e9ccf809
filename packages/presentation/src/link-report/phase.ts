import { InputError, type Problem } from '@screen/core';
import { solvePhaseIndices } from '@screen/link/internal';
import type { LinkGroup } from './group';

/** σφ, T and p. They are indices of the ionosphere, so any other path has them only with a `cutoff`. */
export const phaseGroup: LinkGroup = ({ link, carriers, given, options: { registry }, cutoff }) => {
  const [{ scanned }] = carriers;
  const isIonosphere = link.medium === 'plasma' && given.scatteringMeasure === undefined;
  if (cutoff === undefined && (!isIonosphere || scanned.fresnelTime === undefined)) return undefined;
  if (scanned.aperture || scanned.sourceSize) {
    if (cutoff === undefined) return undefined;
    throw new InputError('cutoff cannot go with aperture or sourceSize: σφ is that of a point', 'cutoff');
  }
  const solve = (problem: Problem) => registry.solve(problem);
  const all = carriers.map(({ channel, scanned }) => solvePhaseIndices(channel, scanned, solve, cutoff));
  return {
    fields: [
      {
        name: 'sigma_phi',
        unit: 'rad',
        label: 'Phase index σφ',
        estimates: all.map(({ sigmaPhi }) => sigmaPhi),
        advisory: true,
      },
      { name: 'T', unit: 'rad²/Hz', cells: all.map(({ T }) => T) },
      { name: 'T_screen', unit: 'rad²/Hz', cells: all.map(({ screenT }) => screenT) },
      { name: 'p', unit: '', cells: all.map(({ p }) => p) },
    ],
  };
};
