import type { Cell } from '@screen/formats';
import { LineError, lineWarnings } from '@screen/link/internal';
import {
  brief,
  type LinkReport,
  linkRecords,
  reportLink,
  type TemporalSpectrum,
  temporalSpectrumFigure,
  withError,
} from '@screen/presentation';
import {
  type Answer,
  type Channel,
  createLink,
  defaultRegistry,
  InputError,
  type Link,
  type LinkOptions,
  type PowerLawOptions,
  type ScannedScreen,
  temporalSpectrum,
} from '@screen/scintillation';
import { type Chart, curveData, roughWarnings, type Summary } from '../chart';
import { PLOT_TOLERANCE, spectrumGrid } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { type Fields, levelIn, numberIn, textIn, toNumber } from './fields';

const MEASURES = [
  ...['height', 'elevation', 'azimuth', 'sourceDistance', 'dip', 'declination'],
  ...['breakScale', 'outerScale', 'innerScale'],
];
const MOST_CARRIERS = 6;
/** The rows of the table, below S4 and the decorrelation time. */
const SHOWN = {
  regime: 'Regime',
  U: 'Strength U',
  fresnel_scale: 'Fresnel scale (m)',
  G: 'Enhancement G',
  effective_velocity: 'Effective velocity (m/s)',
};
/** Scripts may read the download's first columns by position. The command line's other fields follow. */
const FIRST_COLUMNS = [
  ...['frequency', 'dim', 'U', 'fresnel_scale', 'enhancement', 'effective_velocity', 'regime'],
  ...['s4', 's4_error', 'decorrelation_time', 'decorrelation_time_error'],
];

export interface LinkSummary extends Summary {
  readonly screens: readonly { readonly name: string; readonly screen: PowerLawOptions }[];
}

interface Carrier {
  readonly name: string;
  readonly channel: Channel;
  readonly scanned: ScannedScreen;
}

function linkIn(fields: Fields): { given: LinkOptions; link: Link; carriers: Carrier[] } {
  const list = (name: string) => textIn(fields, name)?.split(/\s*[,;]\s*/);
  const { strength } = fields;
  const names = list('frequency') ?? [];
  if (names.length > MOST_CARRIERS) {
    throw new InputError(`${names.length} carriers are too many: give at most ${MOST_CARRIERS}`, 'frequency');
  }
  if (!textIn(fields, strength)) throw new InputError('the strength is missing', strength);
  const isPlasma = strength === 'ckl' || strength === 'cp';
  const options: LinkOptions = {
    ...Object.fromEntries(MEASURES.map((name) => [name, textIn(fields, name)])),
    frequency: list('frequency'),
    [strength]: isPlasma ? numberIn(fields, strength) : textIn(fields, strength),
    reference: strength === 'r0' || strength === 'cp' ? textIn(fields, 'reference') : undefined,
    index1d: isPlasma ? list('index1d')?.map((text) => toNumber(text, 'index1d')) : undefined,
    axialRatio: numberIn(fields, 'axialRatio'),
    crossRatio: numberIn(fields, 'crossRatio'),
    drift: list('drift'),
    scanVelocity: list('scanVelocity'),
  };
  const link = createLink(options);
  const carriers = link.channels.map((channel, i) => ({
    name: names[i],
    channel,
    scanned: fields.dim === '2' ? channel.twoDimensional : channel.oneDimensional,
  }));
  return { given: options, link, carriers };
}

/** S4 first, since decorrelation times can take seconds, and so can the check of a line against its plane. */
export function* linkSummary(fields: Fields): Generator<LinkSummary> {
  const { given, link, carriers } = linkIn(fields);
  const dim = fields.dim === '2' ? 2 : 1;
  const options = { tolerance: PLOT_TOLERANCE, registry: defaultRegistry };
  const varies = link.effectiveVelocity !== undefined && carriers[0].scanned.screen.U > 0;
  let summary: LinkSummary | undefined;
  for (const report of reportLink(link, { given, dim, options, level: levelIn(fields) })) {
    summary = summarise(carriers, report, varies);
    if (dim === 2) yield summary;
  }
  if (dim === 2 || !summary) return;
  yield summary;
  const poorLine = lineWarnings(new LineError(link, defaultRegistry.solve, varies));
  yield { ...summary, warnings: [...summary.warnings, ...poorLine] };
}

function summarise(carriers: Carrier[], report: LinkReport, varies: boolean): LinkSummary {
  const { link, carriers: results } = report;
  const records = linkRecords(report).map(
    (record): Record<string, Cell> => ({ ...record, U: record[`U_${record.dim}d`], enhancement: record.G }),
  );
  const columns = [...new Set([...FIRST_COLUMNS, ...Object.keys(records[0])])];
  const showAnswer = (answer?: Answer) =>
    answer ? withError(answer) + (answer.converged ? '' : ' (tolerance missed)') : '…';
  const show = (cell: Cell) => (typeof cell === 'number' ? brief(cell) : String(cell));
  return {
    head: ['Carrier', ...carriers.map(({ name }) => name)],
    body: [
      ['S₄', ...results.map(({ s4 }) => showAnswer(s4))],
      ...(varies ? [['Decorrelation time (s)', ...results.map(({ time }) => showAnswer(time))]] : []),
      ...Object.entries(SHOWN)
        .filter(([name]) => records[0][name] !== undefined)
        .map(([name, label]) => [label, ...records.map((record) => show(record[name]))]),
    ],
    columns,
    rows: records.map((record) => columns.map((name) => record[name])),
    screens: carriers.map(({ name, scanned }) => ({ name, screen: scanned.screen })),
    notes: [
      `The screen is ${brief(link.screenDistance / 1000)} km away, where the ray is ${brief(link.zenithAngle, 3)}° ` +
        `from the vertical. The ray sees an axial ratio of ${brief(link.projectedAxialRatio, 3)}.`,
    ],
    warnings: [...link.warnings, ...report.warnings],
  };
}

export function* linkSpectra(fields: Fields): Generator<Chart> {
  const { carriers } = linkIn(fields);
  const curves: TemporalSpectrum[] = [];
  for (const [place, { channel, scanned }] of carriers.entries()) {
    const { fresnelTime } = scanned;
    if (fresnelTime === undefined) throw new InputError('A temporal spectrum needs a velocity.');
    const hertz = spectrumGrid(-1.5, 2, 50).map((mu) => mu / (2 * Math.PI * fresnelTime));
    const solve = (some: number[]) => temporalSpectrum(scanned, some, { tolerance: PLOT_TOLERANCE });
    for (const curve of coarseToFine(hertz, solve)) {
      curves[place] = { channel, ...curve };
      const tables = curves.map((each) => curveData('frequency', 'spectrum', each));
      yield {
        figure: temporalSpectrumFigure(curves),
        columns: ['carrier', ...tables[0].columns],
        rows: tables.flatMap(({ rows }, i) => rows.map((row) => [carriers[i].name, ...row])),
        notes: ['The Fresnel oscillation is resolved for its first five periods.'],
        warnings: roughWarnings(curves.flatMap(({ answers }) => answers)),
      };
    }
  }
}
