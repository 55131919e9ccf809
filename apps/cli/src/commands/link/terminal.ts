// What a person sees of a link: S4 first.
import { carrierName } from '@screen/link/internal';
import {
  allFields,
  fieldTexts,
  type LinkField,
  type LinkReport,
  linkColumns,
  linkRecords,
  rankedFields,
  summaryFields,
} from '@screen/presentation';
import { columnName } from '../../frame/flag';
import { type Output, writeOutput, writeRows } from '../../frame/output';
import { withUnit } from '../../frame/terminal/fields';
import { sideways } from '../../frame/terminal/sideways';
import { widthOf } from '../../frame/terminal/text';
import type { Steps } from './steps';

/** A line for each field and a column for each carrier. With `--all` the fields have the names of their columns. */
export function showLink(context: Output, report: LinkReport): Promise<void> {
  const { flags, io } = context;
  const line = (field: LinkField) => [
    withUnit((!flags.all && field.label) || field.name, field.unit),
    ...fieldTexts(field, flags.all ? 7 : 4),
  ];
  const lines = [
    ['', ...report.carriers.map(({ channel }) => carrierName(channel.frequency))],
    ...(flags.all ? allFields(report) : summaryFields(report)).map(line),
  ];
  const more = flags.all ? '' : '(--all shows every field)\n';
  return writeOutput(context, sideways(lines, widthOf(io.stdout)) + more);
}

/** A row for each step and carrier: what varies, and then the fields of the summary, as far as they fit. */
export function showSteps(context: Output, { ranges, steps }: Steps<LinkReport>): Promise<void> {
  const reports = steps.map(({ result }) => result);
  const hasCarriers = reports[0].carriers.length > 1;
  const leading = reports.flatMap(rankedFields).map(({ name }) => name);
  const units = new Map(reports.flatMap(linkColumns).map(({ name, unit }) => [name, unit]));
  const withErrors = leading.flatMap((name) => [name, `${name}_error`]).filter((name) => units.has(name));
  const names = [...new Set([...withErrors, ...units.keys()])];
  const rows = steps.flatMap(({ at, result }) =>
    linkRecords(result).map((record) => [
      ...at,
      ...(hasCarriers ? [carrierName(record.frequency as number)] : []),
      ...names.map((name) => record[name]),
    ]),
  );
  const head = [
    ...ranges.map(({ key, unit }) => withUnit(columnName(key), unit)),
    ...(hasCarriers ? ['carrier'] : []),
  ];
  return writeRows(context, [...head, ...names.map((name) => ({ name, unit: units.get(name) }))], rows);
}
