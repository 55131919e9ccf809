import type { Axis, Figure, Panel, Series } from '@screen/plot';
import { FEWEST_FOR_LINE } from '../curves';
import type { EstimatedField } from './group';
import type { LinkReport } from './report';
import { rankedFields } from './summary';

/** One carrier of a report, at its place on the x axis. */
export interface LinkPoint {
  readonly x: number;
  readonly report: LinkReport;
  readonly carrier: number;
}

const MOST_PANELS = 6;

/** A panel for S4, and for each other estimate of the summary that changes, with their errors. */
export function linkCurvesFigure(
  x: Axis,
  curves: readonly { label?: string; points: readonly LinkPoint[] }[],
): Figure {
  const reports = new Set(curves.flatMap(({ points }) => points.map(({ report }) => report)));
  const fieldsOf = new Map(
    [...reports].map((report) => [
      report,
      rankedFields(report).filter((field): field is EstimatedField => 'estimates' in field),
    ]),
  );
  const fields = new Map([...fieldsOf.values()].flat().map((field) => [field.name, field]));
  const estimateAt = ({ report, carrier }: LinkPoint, name: string) =>
    fieldsOf.get(report)?.find((field) => field.name === name)?.estimates[carrier];
  const changes = (name: string) =>
    curves.some(
      ({ points }) => new Set(points.map((point) => estimateAt(point, name)?.value.toPrecision(6))).size > 1,
    );
  const panels = [...fields.values()]
    .filter(({ name }) => name === 's4' || changes(name))
    .slice(0, MOST_PANELS)
    .map(({ name, label = name, unit }, place): Panel => {
      const series = curves.flatMap((curve, color): Series[] => {
        const points = curve.points.toSorted((a, b) => a.x - b.x);
        const estimates = points.map((point) => estimateAt(point, name));
        const edge = (sign: number) =>
          estimates.map((one) => (one ? one.value + sign * one.error : Number.NaN));
        const line = { x: points.map((point) => point.x), y: edge(0), color };
        return [
          { ...line, label: place === 0 ? curve.label : undefined },
          { ...line, band: { low: edge(-1), high: edge(1) }, guide: true },
          ...(points.length < FEWEST_FOR_LINE ? [{ ...line, style: 'points' } as const] : []),
        ];
      });
      const values = series
        .flatMap(({ y }) => Array.from(y))
        .filter(Number.isFinite)
        .sort((a, b) => a - b);
      const isWide = values[0] > 0 && values[values.length - 1] > 30 * values[0];
      const y: Axis = { label: name === 's4' ? 'S_{4}' : label, unit: unit || undefined };
      return { x, y: isWide ? { ...y, scale: 'log' } : name === 's4' ? { ...y, min: 0 } : y, series };
    });
  return { panels, columns: panels.length > 3 ? 2 : 1 };
}
