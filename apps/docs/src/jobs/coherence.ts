import type { Solve } from '@screen/link';
import { type Field, obstacleTo, solveFieldScales } from '@screen/link/internal';
import {
  FIELD_CURVES,
  FIELD_SCALES,
  type FieldCurveName,
  fieldCurvePanel,
  fieldWarnings,
  PLOT_TOLERANCE,
  plottedFieldCurves,
  solveFieldCurve,
} from '@screen/presentation';
import { defaultRegistry, InputError } from '@screen/scintillation';
import { type Chart, curveData, fieldRow, roughWarnings, type Summary } from '../chart';
import { type Fields, screenIn, viewIn } from './fields';

export interface Coherence {
  readonly scales: Summary;
  readonly curves: readonly { readonly title: string; readonly name: string; readonly chart: Chart }[];
}

const TITLES: Record<FieldCurveName, string> = {
  lag: 'Coherence',
  timeLag: 'Coherence',
  mu: 'Angular spectrum',
  doppler: 'Doppler spectrum',
  delay: 'Delay profile',
  offset: 'Across a band',
};
/** Those of a normalised screen. */
const UNITS: Record<string, string> = { m: 'Fresnel scales', Hz: 'Δf/f', s: '1/ω', '': '' };

const solve: Solve = (problem) => defaultRegistry.solve(problem, { tolerance: PLOT_TOLERANCE });

export function screenCoherence(fields: Fields): Generator<Coherence> {
  const { direction, sourceSize } = viewIn(fields);
  return coherenceOf([{ problem: { screen: screenIn(fields), direction, sourceSize } }], ['Value']);
}

/** The scales of the field on each carrier, and then one curve after another. */
export function* coherenceOf(fields: readonly Field[], names: readonly string[]): Generator<Coherence> {
  const obstacle = obstacleTo(fields[0]);
  if (obstacle) throw new InputError(obstacle);
  const isLink = fields[0].units !== undefined;
  const scales = scalesOf(fields, names, isLink);
  const curves: Coherence['curves'][number][] = [];
  for (const [name, at] of plottedFieldCurves(fields[0], solve)) {
    const solved = fields.map((field, i) => ({
      ...solveFieldCurve(field, name, at, solve),
      label: isLink ? names[i] : undefined,
    }));
    const [x, y] = FIELD_CURVES[name].columns;
    const tables = solved.map((curve) => curveData(x, y, curve));
    const chart: Chart = {
      figure: { panels: [fieldCurvePanel(name, isLink, solved)] },
      columns: [...(isLink ? ['carrier'] : []), ...tables[0].columns],
      rows: tables.flatMap(({ rows }, i) => rows.map((row) => (isLink ? [names[i], ...row] : row))),
      warnings: roughWarnings(solved.flatMap(({ answers }) => answers)),
    };
    curves.push({ title: TITLES[name], name: y.replaceAll('_', '-'), chart });
    yield { scales, curves };
  }
}

function scalesOf(fields: readonly Field[], names: readonly string[], isLink: boolean): Summary {
  const all = fields.map((field) => solveFieldScales(field, solve, true));
  const found = FIELD_SCALES.map(({ key, unit, ...named }) => ({
    ...named,
    unit: isLink ? unit : UNITS[unit],
    estimates: all.map((scales) => scales[key]),
  })).filter(({ estimates }) => estimates.some(Boolean));
  return {
    head: [isLink ? 'Carrier' : '', ...names],
    body: found.map(fieldRow),
    columns: ['quantity', 'unit', ...(isLink ? ['carrier'] : []), 'value', 'error'],
    rows: found.flatMap(({ name, unit, estimates }) =>
      estimates.map((one, i) => [name, unit, ...(isLink ? [names[i]] : []), one?.value, one?.error]),
    ),
    notes: ['The spectrum and the profile leave out the unscattered power, which is a spike at 0.'],
    warnings: fieldWarnings(fields, all),
  };
}
