import type { Cell } from '@screen/formats';
import type { Link } from '@screen/link';
import { LINK_FIELDS } from '../link';
import { solveCarriers } from './carriers';
import type { Estimated, GroupFields, LinkField, LinkRequest, SolvedCarrier } from './group';
import { LINK_GROUPS } from './groups';

/** All that is known of a link. */
export interface LinkReport {
  readonly link: Link;
  readonly carriers: readonly SolvedCarrier[];
  /** Those of the groups. */
  readonly fields: readonly LinkField[];
  /** Those of the groups. The link has its own. */
  readonly warnings: readonly string[];
}

/** The report as it grows: S4 first, then the decorrelation times, then each group. The last is whole. */
export function* reportLink(link: Link, request: LinkRequest): Generator<LinkReport> {
  let carriers: SolvedCarrier[] = [];
  const groups: GroupFields[] = [];
  const soFar = (): LinkReport => ({
    link,
    carriers,
    fields: groups.flatMap(({ fields }) => fields),
    warnings: groups.flatMap(({ warnings = [] }) => warnings),
  });
  for (carriers of solveCarriers(link, request)) yield soFar();
  for (const solveGroup of LINK_GROUPS) {
    const group = solveGroup({ ...request, link, carriers });
    if (!group) continue;
    groups.push(group);
    yield soFar();
  }
}

/** The estimates of a carrier that must meet their tolerance, with the names of their fields. */
export function bindingEstimates({ carriers, fields }: LinkReport, i: number): [string, Estimated][] {
  const named: [string, Estimated | undefined][] = [
    ['s4', carriers[i].s4],
    ['decorrelation_time', carriers[i].time],
  ];
  for (const field of fields) {
    if ('estimates' in field && !field.advisory) named.push([field.name, field.estimates[i]]);
  }
  return named.filter((entry): entry is [string, Estimated] => entry[1] !== undefined);
}

/** Every column of a report, as CSV and JSON have them. */
export function linkColumns(report: LinkReport): { name: string; unit: string; cells: readonly Cell[] }[] {
  const { carriers, fields } = report;
  const converged = carriers.map((_, i) =>
    bindingEstimates(report, i).every(([, estimate]) => estimate.converged !== false),
  );
  return [
    ...LINK_FIELDS.map(([name, unit, read]) => ({
      name,
      unit,
      cells: name === 'converged' ? converged : carriers.map(read),
    })),
    ...fields.flatMap((field) => {
      const { name, unit } = field;
      if ('cells' in field) return [{ name, unit, cells: field.cells }];
      return [
        { name, unit, cells: field.estimates.map((estimate) => estimate?.value) },
        { name: `${name}_error`, unit, cells: field.estimates.map((estimate) => estimate?.error) },
      ];
    }),
  ];
}

/** The columns by name, for each carrier. */
export function linkRecords(report: LinkReport): Record<string, Cell>[] {
  const columns = linkColumns(report);
  return report.carriers.map((_, i) =>
    Object.fromEntries(columns.map(({ name, cells }) => [name, cells[i]])),
  );
}
