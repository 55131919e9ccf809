import { InputError } from '@screen/core';
import { carrierName, kindOfUnit } from '@screen/link/internal';
import type { Axis, Figure } from '@screen/plot';
import {
  brief,
  type LinkPoint,
  type LinkReport,
  linkCurvesFigure,
  type TemporalSpectrum,
  temporalSpectrumFigure,
} from '@screen/presentation';
import type { Context } from '../../frame/command';
import { columnName } from '../../frame/flag';
import type { Range } from '../../frame/ranges';
import type { LinkFlags } from './flags';
import { type Steps, splitRanges } from './steps';

const MOST_CURVES = 12;
/** Where the name of a flag would not do on an axis. */
const SYMBOLS: Record<string, string> = {
  ckl: 'C_{k}L',
  cp: 'C_{p}',
  cn2: 'C_{n}^{2}',
  cn2l: 'C_{n}^{2}L',
  r0: 'r_{0}',
  scatteringMeasure: 'SM',
  index1d: 'One-dimensional index',
  index2d: 'Two-dimensional index',
};

/** The range with the most values. */
function abscissa(ranges: readonly Range[]): Range {
  return ranges.reduce((most, range) => (range.values.length > most.values.length ? range : most));
}

/** Refuses, before any work, a figure that could not be read. */
export function checkCurves(context: Context<LinkFlags>): void {
  const { flags, ranges: all = [] } = context;
  if (all.length === 0) return;
  const carriers = splitRanges(context).carriers ? 1 : (flags.frequency ?? flags.wavelength ?? [0]).length;
  const rows = all.reduce((product, { values }) => product * values.length, carriers);
  const curves = flags.spectrum ? rows : rows / abscissa(all).values.length;
  if (curves > MOST_CURVES)
    throw new InputError(
      `--plot draws at most ${MOST_CURVES} curves, and these ranges make ${curves}: give fewer values`,
    );
}

function wordsOf({ key }: Range): string {
  return (
    SYMBOLS[key] ??
    columnName(key)
      .replaceAll('_', ' ')
      .replace(/^./, (first) => first.toUpperCase())
  );
}

function settingsOf(ranges: readonly Range[], at: readonly number[], but?: Range): string[] {
  return ranges.flatMap((range, i) =>
    range === but ? [] : `${wordsOf(range)} ${brief(at[i])} ${range.unit}`.trim(),
  );
}

/** Against the longest range, with a curve for each carrier and each setting of the others. */
export function rangeFigure({ ranges, carriers, steps }: Steps<LinkReport>): Figure {
  const along = abscissa(carriers ? [...ranges, carriers] : ranges);
  const curves = new Map<string, LinkPoint[]>();
  const isWavelength = kindOfUnit(along.unit) === 'length';
  for (const { at, result: report } of steps) {
    for (const [carrier, { channel }] of report.carriers.entries()) {
      const own = (isWavelength ? channel.wavelength : channel.frequency) / along.unitSize;
      const x = along === carriers ? own : at[ranges.indexOf(along)];
      const name = along === carriers ? [] : [carrierName(channel.frequency)];
      const label = [...name, ...settingsOf(ranges, at, along)].join(', ');
      curves
        .set(label, curves.get(label) ?? [])
        .get(label)
        ?.push({ x, report, carrier });
    }
  }
  const x: Axis = {
    label: wordsOf(along),
    unit: along.unit || undefined,
    scale: along.isLog ? 'log' : 'linear',
  };
  return linkCurvesFigure(
    x,
    [...curves].map(([label, points]) => ({ label, points })),
  );
}

export function spectraFigure({ ranges, steps }: Steps<TemporalSpectrum[]>): Figure {
  return temporalSpectrumFigure(
    steps.flatMap(({ at, result }) =>
      result.map((spectrum) => ({ ...spectrum, settings: settingsOf(ranges, at) })),
    ),
  );
}
