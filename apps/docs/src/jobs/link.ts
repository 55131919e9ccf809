import type { Cell } from '@screen/formats';
import type { Series } from '@screen/plot';
import { brief, withError } from '@screen/presentation';
import {
  type Answer,
  type Channel,
  createLink,
  decorrelationTime,
  InputError,
  type Link,
  type LinkOptions,
  type PowerLawOptions,
  type ScannedScreen,
  s4,
  temporalSpectrum,
} from '@screen/scintillation';
import type { Chart, Summary } from '../chart';
import { gapNotes, PLOT_TOLERANCE, plotted, spectrumGrid } from '../sampling';
import { coarseToFine } from './coarse-to-fine';
import { type Fields, numberIn, textIn, toNumber } from './fields';

const MEASURES = [
  ...['height', 'elevation', 'azimuth', 'sourceDistance', 'dip', 'declination'],
  ...['breakScale', 'outerScale', 'innerScale'],
];
const MOST_CARRIERS = 6;
/** The axial ratio from which irregularities act much as a one-dimensional screen. */
const LONG_ENOUGH = 10;

export interface LinkSummary extends Summary {
  readonly screens: readonly { readonly name: string; readonly screen: PowerLawOptions }[];
}

interface Carrier {
  readonly name: string;
  readonly channel: Channel;
  readonly scanned: ScannedScreen;
}

function linkIn(fields: Fields): { link: Link; carriers: Carrier[] } {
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
  return { link, carriers };
}

/** S4 first, since decorrelation times can take seconds. */
export function* linkSummary(fields: Fields): Generator<LinkSummary> {
  const { link, carriers } = linkIn(fields);
  const options = { tolerance: PLOT_TOLERANCE };
  const indices = carriers.map(({ scanned }) => s4(scanned.screen, options));
  if (link.effectiveVelocity === undefined || carriers[0].scanned.screen.U === 0) {
    yield summarise(link, carriers, indices);
    return;
  }
  const times: Answer[] = [];
  for (const { scanned } of carriers) {
    if (fields.dim === '2') yield summarise(link, carriers, indices, times);
    times.push(decorrelationTime(scanned, options));
  }
  yield summarise(link, carriers, indices, times);
}

function summarise(link: Link, carriers: Carrier[], indices: Answer[], times?: Answer[]): LinkSummary {
  const show = (answer: Answer) => withError(answer) + (answer.converged ? '' : ' (tolerance missed)');
  const row = (name: string, cell: (carrier: Carrier, i: number) => string) => [name, ...carriers.map(cell)];
  const records = carriers.map(
    ({ channel, scanned }, i): Record<string, Cell> => ({
      frequency: channel.frequency,
      dim: scanned.screen.dim,
      U: scanned.screen.U,
      fresnel_scale: channel.fresnelScale,
      enhancement: link.enhancement,
      effective_velocity: link.effectiveVelocity,
      regime: indices[i].regime,
      s4: indices[i].value,
      s4_error: indices[i].error,
      decorrelation_time: times?.[i]?.value,
      decorrelation_time_error: times?.[i]?.error,
    }),
  );
  const velocity = link.effectiveVelocity;
  return {
    head: row('Carrier', ({ name }) => name),
    body: [
      row('S₄', (_, i) => show(indices[i])),
      ...(times ? [row('Decorrelation time (s)', (_, i) => (times[i] ? show(times[i]) : '…'))] : []),
      row('Regime', (_, i) => indices[i].regime),
      row('Strength U', ({ scanned }) => brief(scanned.screen.U)),
      row('Fresnel scale (m)', ({ channel }) => brief(channel.fresnelScale)),
      row('Enhancement G', () => brief(link.enhancement)),
      ...(velocity ? [row('Effective velocity (m/s)', () => brief(velocity))] : []),
    ],
    columns: Object.keys(records[0]),
    rows: records.map(Object.values),
    screens: carriers.map(({ name, scanned }) => ({ name, screen: scanned.screen })),
    notes: [
      `The screen is ${brief(link.screenDistance / 1000)} km away, where the ray is ${brief(link.zenithAngle, 3)}° ` +
        `from the vertical. The ray sees an axial ratio of ${brief(link.projectedAxialRatio, 3)}.`,
      ...(carriers[0].scanned.screen.dim === 1 && link.projectedAxialRatio < LONG_ENOUGH
        ? ['One dimension is only an approximation at so small a ratio: choose two.']
        : []),
    ],
  };
}

export function* linkSpectra(fields: Fields): Generator<Chart> {
  const { carriers } = linkIn(fields);
  const mu = spectrumGrid(-1.5, 2, 50);
  const curves: { name: string; at: number[]; answers: Answer[] }[] = [];
  for (const [place, { name, scanned }] of carriers.entries()) {
    if (scanned.fresnelTime === undefined) throw new InputError('A temporal spectrum needs a velocity.');
    const perHertz = 2 * Math.PI * scanned.fresnelTime;
    const solve = (hertz: number[]) => temporalSpectrum(scanned, hertz, { tolerance: PLOT_TOLERANCE });
    for (const curve of coarseToFine(
      mu.map((at) => at / perHertz),
      solve,
    )) {
      curves[place] = { name, ...curve };
      const series = curves.map(
        ({ name, at, answers }): Series => ({ label: name, x: at, y: plotted(answers) }),
      );
      const x = { label: 'Frequency', unit: 'Hz', scale: 'log' } as const;
      yield {
        figure: { panels: [{ x, y: { label: 'Intensity spectrum', unit: '1/Hz', scale: 'log' }, series }] },
        columns: ['carrier', 'frequency', 'spectrum', 'error', 'converged'],
        rows: curves.flatMap(({ name, at, answers }) =>
          answers.map(({ value, error, converged }, i) => [name, at[i], value, error, converged]),
        ),
        notes: [
          'Two-sided. The Fresnel oscillation is resolved for its first five periods.',
          ...gapNotes(curves.flatMap(({ answers }) => answers)),
        ],
      };
    }
  }
}
