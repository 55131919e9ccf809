import type { Problem } from '@screen/core';
import { type Field, type FieldScales, fieldOf, solveFieldScales } from '@screen/link/internal';
import type { LinkGroup } from './group';

/** With a link's units. The first two are cheap enough to be given unasked. */
export const FIELD_SCALES = [
  { key: 'coherenceLength', name: 'coherence_length', unit: 'm', label: 'Coherence length' },
  { key: 'coherenceTime', name: 'coherence_time', unit: 's', label: 'Coherence time' },
  {
    key: 'coherenceBandwidth',
    name: 'coherence_bandwidth',
    unit: 'Hz',
    label: 'Coherence bandwidth',
    leads: true,
  },
  { key: 'pulseBroadening', name: 'pulse_broadening', unit: 's', label: 'Pulse broadening' },
  { key: 'specularFraction', name: 'specular_fraction', unit: '', label: 'Unscattered power' },
] as const;

/** Beyond this Δf/f the band is not narrow: the strength of the screen alone changes by half across it. */
const NARROW = 0.25;

/** The coherence of the field. A scattering measure asks for all of it. */
export const fieldGroup: LinkGroup = ({ link, carriers, given, options: { registry }, tol, coherence }) => {
  const isAsked = !!coherence || given.scatteringMeasure !== undefined;
  const solve = (problem: Problem) => registry.solve(problem, { tolerance: tol });
  const fields = carriers.map(({ channel, scanned }) => fieldOf(link, channel, scanned));
  const all = fields.map((field) => solveFieldScales(field, solve, isAsked));
  return {
    fields: FIELD_SCALES.slice(0, isAsked ? undefined : 2).map(({ key, ...named }) => ({
      ...named,
      estimates: all.map((scales) => scales[key]),
      advisory: !isAsked,
    })),
    warnings: isAsked ? fieldWarnings(fields, all) : [],
  };
};

/** What is absent from the scales of these fields, and where a bandwidth is too wide for its theory. */
export function fieldWarnings(fields: readonly Field[], all: readonly FieldScales[]): string[] {
  const isWide = all.some(
    ({ coherenceBandwidth }, i) =>
      (coherenceBandwidth?.value ?? 0) > NARROW * (fields[i].units?.frequency ?? 1),
  );
  const wide =
    `the coherence bandwidth is over ${100 * NARROW} % of the carrier, and its theory is for a narrow band: ` +
    'read it only as "any narrow band is coherent"';
  return [...new Set(all.flatMap(({ absences }) => absences)), ...(isWide ? [wide] : [])];
}
