// The fields of a report in the order in which a person wants them.
import { brief, plusMinus } from '../digits';
import type { LinkField } from './group';
import { type LinkReport, linkColumns } from './report';

/** Every field that has a value, with S4 and the decorrelation time first. */
export function allFields(report: LinkReport): LinkField[] {
  const { carriers, fields } = report;
  const labels: Record<string, string> = {
    regime: 'Regime',
    [`U_${carriers[0].dim}d`]: 'Strength U',
    fresnel_scale: 'Fresnel scale',
    fresnel_time: 'Fresnel time',
    effective_velocity: 'Effective velocity',
  };
  const results: LinkField[] = [
    { name: 's4', unit: '', label: 'S4', estimates: carriers.map(({ s4 }) => s4) },
    {
      name: 'decorrelation_time',
      unit: 's',
      label: 'Decorrelation time',
      estimates: carriers.map(({ time }) => time),
    },
    ...fields,
  ];
  const taken = results.flatMap(({ name }) => [name, `${name}_error`]);
  const others = linkColumns(report).filter(({ name }) => !taken.includes(name));
  const described = Object.entries(labels).flatMap(([name, label]) =>
    others.filter((column) => column.name === name).map((column) => ({ ...column, label })),
  );
  return [...results, ...described, ...others.filter(({ name }) => !labels[name])].filter((field) =>
    ('cells' in field ? field.cells : field.estimates).some((value) => value !== undefined),
  );
}

/** Those of {@link allFields} that have a label. */
export function summaryFields(report: LinkReport): LinkField[] {
  return allFields(report).filter(({ label }) => label);
}

/** Those of {@link summaryFields}, with those that lead next after S4. */
export function rankedFields(report: LinkReport): LinkField[] {
  const [s4, ...others] = summaryFields(report);
  return [s4, ...others.filter(({ leads }) => leads), ...others.filter(({ leads }) => !leads)];
}

/** The field of each carrier as text, with its error. A number that has none gets `digits`. */
export function fieldTexts(field: LinkField, digits: number): string[] {
  if ('estimates' in field) return field.estimates.map((estimate) => (estimate ? plusMinus(estimate) : ''));
  return field.cells.map((cell) => (typeof cell === 'number' ? brief(cell, digits) : String(cell ?? '')));
}
