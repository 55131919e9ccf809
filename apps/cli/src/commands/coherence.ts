import { type Answer, InputError } from '@screen/core';
import type { Solve } from '@screen/link';
import { carrierName, type Field, fieldOf, obstacleTo, solveFieldScales } from '@screen/link/internal';
import {
  brief,
  FIELD_CURVES,
  FIELD_SCALES,
  type FieldCurveName,
  fieldCurvePanel,
  fieldWarnings,
  plottedFieldCurves,
  solveFieldCurve,
  withError,
} from '@screen/presentation';
import { createLink } from '@screen/scintillation';
import { directionFlags, directionOf, loadEngine, modelFlags, solverFlags } from '../engine';
import { checkAnswers, errorColumn } from '../engine/answers';
import { describeScreen } from '../engine/labels';
import { type Context, defineCommand } from '../frame/command';
import { type FlagValues, flagName, group, numbersFlag } from '../frame/flag';
import { LIST_SYNTAX } from '../frame/numbers';
import { isForReading, outputFlags, writeRecord, writeRows } from '../frame/output';
import { plotOption, writePlot } from '../plot';
import { fullLinkFlags, isGiven } from './link-flags';
import { readLinkOptions } from './link-options';
import { placeFlags } from './place-flags';

const TOLERANCE = 1e-4;

const curveFlag = (help: string, range: { min: 0 } | { above: 0 }) => numbersFlag('LIST', help, range);

const curveFlags = group(`One curve, in place of the scales (a LIST is ${LIST_SYNTAX})`, {
  lag: curveFlag('the coherence at these lags: in Fresnel scales, or metres for a link', { min: 0 }),
  timeLag: curveFlag('for a link: the coherence at these lags in seconds', { min: 0 }),
  mu: curveFlag('the angular spectrum at these wavenumbers, in inverse Fresnel scales', { above: 0 }),
  doppler: curveFlag('the two-sided Doppler spectrum at these wavenumbers, or hertz for a link', {
    above: 0,
  }),
  delay: curveFlag('the delay profile at these delays: in units of 1/ω, or seconds for a link', { above: 0 }),
  offset: curveFlag('the squared coherence across a band at these Δf/f, or hertz for a link', { min: 0 }),
});

const { aperture: _aperture, sourceSize: _sourceSize, ...pointLinkFlags } = fullLinkFlags;
const screenFlags = { ...modelFlags, ...directionFlags };

const coherenceFlags = {
  ...curveFlags,
  ...pointLinkFlags,
  ...placeFlags,
  ...screenFlags,
  dim: { ...modelFlags.dim, help: 'the dimension of the screen (default 1, or 2 for a link)' },
  ...solverFlags,
  tol: { ...solverFlags.tol, help: 'the relative tolerance (default 1e-4)' },
  ...outputFlags,
  ...plotOption,
};

type Run = Context<FlagValues<typeof coherenceFlags>>;

export default defineCommand({
  description:
    'The coherence of the field behind a normalised screen or on a link: its length, time and bandwidth, the pulse ' +
    'broadening and the unscattered power, or one of its curves. From p = dim + 2 on it needs an outer scale.',
  flags: coherenceFlags,
  examples: [
    ['a Kolmogorov screen, with a plot of its curves', '--dim 2 --U 100 --p 11/3 --plot coherence.svg'],
    [
      'a UHF link through an equatorial bubble',
      '--frequency 250MHz --ckl 1e35 --index1d 3 --outer-scale 20km --axial-ratio 50 --drift 100m/s',
    ],
    [
      'a pulsar at 1 kpc, behind a screen halfway',
      '--frequency 1.4GHz --scattering-measure 3e-4 --distance 500pc --source-distance 1kpc --effective-velocity 50km/s',
    ],
    ['the Doppler spectrum', '--U 10 --p 2.5 --doppler 0.1..100:31:log'],
  ],
  async run(context) {
    const { flags } = context;
    const [name, other] = (Object.keys(curveFlags) as FieldCurveName[]).filter((key) => flags[key]);
    if (other) throw new InputError(`give one curve at a time, not ${flagName(name)} and ${flagName(other)}`);
    const { solver, fft, plugin, tol = TOLERANCE } = flags;
    const { solve } = await loadEngine({ solver, fft, plugin, tol }, context.warn);
    const fields = await readFields(context);
    const isLink = !!fields[0].units;
    if (flags.timeLag && !isLink)
      throw new InputError('--time-lag needs a link: for a normalised screen give --lag');
    const curvesOf = (key: FieldCurveName, at: readonly number[]) =>
      fields.map((field) => ({
        ...solveFieldCurve(field, key, at, solve),
        label: field.units && carrierName(field.units.frequency),
      }));

    const asked = name && curvesOf(name, flags[name] as number[]);
    if (asked) {
      const rows = asked.flatMap(({ at, answers }, i) =>
        answers.map(({ value, error }, j) => [...carrierCell(fields[i]), at[j], value, error]),
      );
      await writeRows(
        context,
        [...(isLink ? ['frequency'] : []), ...FIELD_CURVES[name].columns, errorColumn()],
        rows,
      );
    }
    const answers = asked
      ? asked.flatMap((curve) => curve.answers)
      : await writeScales(context, fields, solve);
    checkAnswers(context, answers, tol);
    if (name === 'mu' || name === 'doppler' || name === 'delay') noteSpecular(context, fields, solve);
    if (!flags.plot) return;
    const panels = asked
      ? [fieldCurvePanel(name, isLink, asked)]
      : plottedFieldCurves(fields[0], solve).map(([key, at]) =>
          fieldCurvePanel(key, isLink, curvesOf(key, at)),
        );
    const title = isLink ? undefined : describeScreen(flags);
    await writePlot(context, { title, panels, columns: panels.length > 1 ? 2 : 1 });
  },
});

/** One for each carrier of a link, or that of the normalised screen. */
async function readFields(context: Run): Promise<Field[]> {
  const { flags } = context;
  const onlyIn = (own: object, other: object) =>
    Object.keys(own).find((key) => !(key in other) && isGiven(flags, key));
  const linkFlag = onlyIn({ ...pointLinkFlags, ...placeFlags }, screenFlags);
  if (!linkFlag) {
    const screen = (await loadEngine(flags)).screen();
    return [{ problem: { screen, direction: directionOf(flags.direction, screen) } }];
  }
  const stray = onlyIn(screenFlags, { ...pointLinkFlags, dim: true });
  if (stray) {
    throw new InputError(
      `${flagName(stray)} cannot go with ${flagName(linkFlag)}: describe a link or a normalised screen, not both`,
    );
  }
  const { dim = 2 } = flags;
  if (dim !== 1 && dim !== 2) throw new InputError(`dim = ${dim} is not allowed: it must be 1 or 2`, 'dim');
  const described = await readLinkOptions(
    { ...flags, aperture: undefined, sourceSize: undefined },
    context.warn,
  );
  const placed = onlyIn(placeFlags, {})
    ? await (await import('./place-link')).placeLink(context, undefined, described)
    : undefined;
  const link = createLink(placed?.options ?? described);
  if (placed) context.note(placed.note);
  for (const warning of [...(placed?.warnings ?? []), ...link.warnings]) context.warn(warning);
  return link.channels.map((channel) =>
    fieldOf(link, channel, dim === 1 ? channel.oneDimensional : channel.twoDimensional),
  );
}

function carrierCell({ units }: Field): number[] {
  return units ? [units.frequency] : [];
}

/** A row for each field. A person reads a link's with their units, and a column for each carrier. */
async function writeScales(context: Run, fields: Field[], solve: Solve): Promise<Answer[]> {
  const obstacle = obstacleTo(fields[0]);
  if (obstacle) throw new InputError(obstacle);
  const all = fields.map((field) => solveFieldScales(field, solve, true));
  const scales = FIELD_SCALES.filter(({ key }) => fields[0].units || key !== 'coherenceTime');
  const columns = [
    ...scales.flatMap(({ name, unit }) => [
      { name, unit: fields[0].units && unit },
      errorColumn(`${name}_error`),
    ]),
    'converged',
  ];
  const answers = all.map((each) => scales.map(({ key }) => each[key]));
  const rows = answers.map((row) => [
    ...row.flatMap((answer) => [answer?.value, answer?.error]),
    row.every((answer) => answer?.converged ?? true),
  ]);
  if (!fields[0].units) await writeRecord(context, columns, rows[0]);
  else if (isForReading(context)) {
    const lines = scales.map(({ label, unit }, j) => [
      unit ? `${label} (${unit})` : label,
      ...answers.map((row) => row[j] && withError(row[j])),
    ]);
    const carriers = fields.flatMap(carrierCell).map((frequency) => carrierName(frequency));
    await writeRows(context, ['quantity', ...carriers], lines);
  } else
    await writeRows(
      { ...context, flags: { ...context.flags, all: true } },
      [{ name: 'frequency', unit: 'Hz' }, ...columns],
      rows.map((row, i) => [...carrierCell(fields[i]), ...row]),
    );
  fieldWarnings(fields, all).forEach(context.warn);
  return answers.flat().filter((answer) => answer !== undefined);
}

/** A spectrum leaves out the spike of the unscattered wave. */
function noteSpecular(context: Run, fields: Field[], solve: Solve): void {
  for (const { problem, units } of fields) {
    const [{ value }] = solve({ ...problem, quantity: 'specular-fraction' });
    const carrier = units ? ` at ${carrierName(units.frequency)}` : '';
    if (value > TOLERANCE)
      context.note(
        `${brief(100 * value, 3)} % of the power${carrier} is not scattered: it is a spike at 0, beside this curve`,
      );
  }
}
