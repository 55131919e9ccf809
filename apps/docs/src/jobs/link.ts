import type { Cell } from '@screen/formats';
import {
  fieldOf,
  LineError,
  layeredSpectrumTolerance,
  lineWarnings,
  linkTolerance,
  showLength,
} from '@screen/link/internal';
import {
  brief,
  FIELD_SCALES,
  type LinkField,
  type LinkReport,
  linkRecords,
  PLOT_TOLERANCE,
  reportLink,
  summaryFields,
  type TemporalSpectrum,
  temporalSpectrumFigure,
} from '@screen/presentation';
import { createLink, defaultRegistry, InputError, temporalSpectrum } from '@screen/scintillation';
import { type Chart, curveData, fieldRow, roughWarnings, type Summary } from '../chart';
import type { SeenScreen } from '../explorer/screen-fields';
import { logGrid } from '../sampling';
import { type Coherence, coherenceOf } from './coherence';
import { type Fields, levelIn, listIn, measureIn, toNumber } from './fields';
import { fieldsInUse, isLayered, linkOptionsIn } from './link-fields';
import { followedSpectrum } from './spectrum';

/** Scripts may read the download's first columns by position. The command line's other fields follow. */
const FIRST_COLUMNS = [
  ...['frequency', 'dim', 'U', 'fresnel_scale', 'enhancement', 'effective_velocity', 'regime'],
  ...['s4', 's4_error', 'decorrelation_time', 'decorrelation_time_error'],
];

export interface LinkSummary extends Summary {
  /** Those that the page of a screen can show: thin power laws. */
  readonly screens: readonly { readonly name: string; readonly seen: SeenScreen }[];
}

function linkIn(fields: Fields) {
  const given = linkOptionsIn(fields);
  const link = createLink(given);
  const names = listIn(fields, 'frequency') ?? [];
  const carriers = link.channels.map((channel, i) => ({
    name: names[i],
    channel,
    scanned: fields.dim === '2' ? channel.twoDimensional : channel.oneDimensional,
  }));
  return { given, link, names, carriers };
}

/** S4 first, since what follows can take seconds: decorrelation times, fades, and the check of a line against its plane. */
export function* linkSummary(fields: Fields): Generator<LinkSummary> {
  const { given, link, names, carriers } = linkIn(fields);
  const dim = fields.dim === '2' ? 2 : 1;
  const [{ scanned }] = carriers;
  const availability = listIn(fields, 'availability')?.map((text) => toNumber(text, 'availability'));
  const reports = reportLink(link, {
    given,
    dim,
    options: { tolerance: Math.max(PLOT_TOLERANCE, linkTolerance(scanned)), registry: defaultRegistry },
    level: levelIn(fields),
    availability,
    cutoff: measureIn(fields, 'cutoff', 'frequency'),
    averaging: fields.averaging === '1',
  });
  // A quick table comes whole, so that its rows do not come and go under a slider.
  const isQuick = dim === 1 && !availability && !isLayered(fields);
  let summary: LinkSummary | undefined;
  for (const report of reports) {
    summary = summarise(fields, names, report);
    if (!isQuick) yield summary;
  }
  if (dim === 2 || !summary) return;
  yield summary;
  const varies = link.effectiveVelocity !== undefined && scanned.screen.U > 0;
  const poorLine = lineWarnings(new LineError(link, defaultRegistry.solve, varies));
  yield { ...summary, warnings: [...(summary.warnings ?? []), ...poorLine] };
}

function summarise(fields: Fields, names: string[], report: LinkReport): LinkSummary {
  const { link, carriers } = report;
  const records = linkRecords(report).map(
    (record): Record<string, Cell> => ({ ...record, U: record[`U_${record.dim}d`], enhancement: record.G }),
  );
  const columns = [...new Set([...FIRST_COLUMNS, ...Object.keys(records[0])])];
  const enhancement = { name: 'G', unit: '', label: 'Enhancement G', cells: records.map(({ G }) => G) };
  // Nobody asked this page for the correlation between carriers, so its absence is no cause for a warning.
  const absences = report.warnings.filter((text) => text.startsWith('the correlation between carriers'));
  // Once they are asked for, the scales of the field have a card of their own.
  const isShown = ({ name }: LinkField) =>
    fields.coherence !== '1' || FIELD_SCALES.every((scale) => scale.name !== name);
  const thin = link.equivalent ?? link;
  const slant = `, where the ray is ${brief(thin.zenithAngle, 3)}° from the vertical`;
  const screen = link.equivalent ? 'The one screen that is most like this path' : 'The screen';
  return {
    head: ['Carrier', ...names],
    body: [...summaryFields(report), enhancement].filter(isShown).map(fieldRow),
    columns,
    rows: records.map((record) => columns.map((name) => record[name])),
    screens: carriers.flatMap(({ scanned }, i) =>
      link.equivalent || scanned.modelScreen ? [] : { name: names[i], seen: scanned },
    ),
    notes: [
      `${screen} is ${showLength(thin.screenDistance)} away${fieldsInUse(fields).elevation ? slant : ''}. ` +
        `The ray sees an axial ratio of ${brief(thin.projectedAxialRatio, 3)}.`,
      ...absences.map((text) => `T${text.slice(1)}.`),
    ],
    warnings: [...link.warnings, ...report.warnings.filter((text) => !absences.includes(text))],
  };
}

export function* linkSpectra(fields: Fields): Generator<Chart> {
  const curves: TemporalSpectrum[] = [];
  const rows: Cell[][] = [];
  for (const { name, channel, scanned } of linkIn(fields).carriers) {
    if (scanned.fresnelTime === undefined) throw new InputError('A temporal spectrum needs a velocity.');
    const unit = 1 / (2 * Math.PI * scanned.fresnelTime);
    const layered = layeredSpectrumTolerance(scanned);
    const solve = (hertz: number[]) =>
      temporalSpectrum(scanned, hertz, { tolerance: layered ?? PLOT_TOLERANCE });
    // Strong scatter widens the spectrum, roughly as √U.
    const highest = 2 + 0.5 * Math.log10(Math.max(1, scanned.screen.U / 10));
    // A simulation may have to span the frequencies of layers, so they are fewer.
    const at = (layered ? logGrid(-0.7, 1.3, 41) : logGrid(-1.5, highest, 57)).map((mu) => mu * unit);
    const { drawn, solved } = followedSpectrum(at, solve, { ...scanned, unit });
    curves.push({ channel, ...drawn });
    const data = curveData('frequency', 'spectrum', solved);
    rows.push(...data.rows.map((row) => [name, ...row]));
    yield {
      figure: temporalSpectrumFigure(curves),
      columns: ['carrier', ...data.columns],
      rows,
      warnings: roughWarnings(curves.flatMap(({ answers }) => answers)),
    };
  }
}

export function linkCoherence(fields: Fields): Generator<Coherence> {
  const { link, names, carriers } = linkIn(fields);
  return coherenceOf(
    carriers.map(({ channel, scanned }) => fieldOf(link, channel, scanned)),
    names,
  );
}
