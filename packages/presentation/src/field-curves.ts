// The curves of the field, in a link's units or a normalised screen's, and their plots.
import { type CurveQuantity, InputError } from '@screen/core';
import type { Solve } from '@screen/link';
import { acrossField, type Field, obstacleTo, times, withCutError } from '@screen/link/internal';
import type { Axis, Panel } from '@screen/plot';
import { type Curve, curveSeries } from './curves';

type Units = NonNullable<Field['units']>;

interface FieldCurve {
  readonly quantity: CurveQuantity;
  /** The columns of its abscissa and of its values. */
  readonly columns: readonly [string, string];
  /** For a normalised screen, and then for a link. */
  readonly x: readonly [Axis, Axis];
  readonly y: Axis;
  /** The normalised abscissa for a unit of the link's. */
  perUnit(units: Units): number | undefined;
  /** For a density: the link's value for a unit of the normalised one, and its unit. */
  readonly density?: { factor(perUnit: number): number; unit: string };
  /** The normalised abscissa around which it falls, given the lag around which the coherence does. */
  middle(lag: number): number;
}

const log = (label: string, unit?: string): Axis => ({ label, unit, scale: 'log' });
const share = (label: string): Axis => ({ label, min: 0, max: 1.02 });
const LAG = log('Lag ξ', 'Fresnel scales');
const MU = log('Wavenumber μ', '1/Fresnel scale');
const COHERENCE = { quantity: 'coherence', y: share('Coherence'), middle: (lag: number) => lag } as const;

export const FIELD_CURVES = {
  lag: {
    ...COHERENCE,
    columns: ['lag', 'coherence'],
    x: [LAG, log('Lag', 'm')],
    perUnit: ({ length }) => 1 / length,
  },
  timeLag: {
    ...COHERENCE,
    columns: ['time_lag', 'coherence'],
    x: [LAG, log('Lag', 's')],
    perUnit: ({ time }) => time && 1 / time,
  },
  mu: {
    quantity: 'angular-spectrum',
    columns: ['mu', 'angular_spectrum'],
    x: [MU, MU],
    y: log('Angular spectrum'),
    perUnit: () => 1,
    middle: (lag) => 1 / lag,
  },
  doppler: {
    quantity: 'doppler-spectrum',
    columns: ['doppler', 'doppler_spectrum'],
    x: [MU, log('Doppler shift', 'Hz')],
    y: log('Doppler spectrum'),
    perUnit: ({ time }) => time && 2 * Math.PI * time,
    density: { factor: (perUnit) => perUnit / (2 * Math.PI), unit: '1/Hz' },
    middle: (lag) => 1 / lag,
  },
  delay: {
    quantity: 'delay-profile',
    columns: ['delay', 'delay_profile'],
    x: [log('Delay', '1/ω'), log('Delay', 's')],
    y: log('Delay profile'),
    perUnit: ({ frequency }) => 2 * Math.PI * frequency,
    density: { factor: (perUnit) => perUnit, unit: '1/s' },
    middle: (lag) => lag ** -2,
  },
  offset: {
    quantity: 'frequency-coherence',
    columns: ['offset', 'frequency_coherence'],
    x: [log('Frequency offset Δf/f'), log('Frequency offset', 'Hz')],
    y: share('Frequency coherence |Γ|^{2}'),
    perUnit: ({ frequency }) => 1 / frequency,
    middle: (lag) => lag ** 2,
  },
} satisfies Record<string, FieldCurve>;

export type FieldCurveName = keyof typeof FIELD_CURVES;

/** A plotted curve has so many points, over so many decades on either side of its middle. */
const PLOT = { points: 81, decades: 1.7 };
const SEARCHED_LAGS = Array.from({ length: 241 }, (_, i) => 10 ** (i / 10 - 12));

export function solveFieldCurve(
  field: Field,
  name: FieldCurveName,
  at: readonly number[],
  solve: Solve,
): Curve {
  const { quantity, density }: FieldCurve = FIELD_CURVES[name];
  const perUnit = perUnitOf(field, name);
  const factor = field.units && density ? density.factor(perUnit) : 1;
  const problem = name === 'lag' ? acrossField(field) : field.problem;
  const coarse = field.coarser && solveFieldCurve(field.coarser, name, at, solve);
  const answers = solve({ ...problem, quantity, at: at.map((x) => x * perUnit) });
  return { at, answers: answers.map((answer, i) => withCutError(times(factor, answer), coarse?.answers[i])) };
}

/** The curves that a plot of this field shows, each with its abscissae. */
export function plottedFieldCurves(field: Field, solve: Solve): [FieldCurveName, number[]][] {
  const { units, problem } = field;
  const isTimed = !units || units.time !== undefined;
  const names: FieldCurveName[] = [
    units?.time ? 'timeLag' : 'lag',
    ...(isTimed ? (['doppler'] as const) : []),
    ...(problem.layers?.length ? [] : (['delay', 'offset'] as const)),
  ];
  return names.map((name) => {
    const perUnit = perUnitOf(field, name);
    const isAlongScan = name === 'timeLag' || name === 'doppler';
    const middle =
      FIELD_CURVES[name].middle(fallingLag(isAlongScan ? problem : acrossField(field), solve)) / perUnit;
    const point = (_: unknown, i: number) =>
      middle * 10 ** (PLOT.decades * ((2 * i) / (PLOT.points - 1) - 1));
    return [name, Array.from({ length: PLOT.points }, point)];
  });
}

/** One curve for each field, under its label. */
export function fieldCurvePanel(
  name: FieldCurveName,
  isLink: boolean,
  curves: readonly (Curve & { label?: string })[],
): Panel {
  const { x, y, density }: FieldCurve = FIELD_CURVES[name];
  return {
    x: x[isLink ? 1 : 0],
    y: isLink && density ? { ...y, unit: density.unit } : y,
    series: curves.map((curve) => ({ ...curveSeries(curve), label: curve.label })),
  };
}

function perUnitOf(field: Field, name: FieldCurveName): number {
  if (!field.units) return 1;
  const obstacle = field.problem.screen.U > 0 && obstacleTo(field);
  if (obstacle) throw new InputError(obstacle);
  if (field.problem.layers?.length && ['mu', 'delay', 'offset'].includes(name))
    throw new InputError(
      `${name} needs a single screen: layers give only the coherence and the Doppler spectrum`,
      name,
    );
  const perUnit = FIELD_CURVES[name].perUnit(field.units);
  if (perUnit !== undefined) return perUnit;
  throw new InputError(`${name} needs a velocity: give drift, scanVelocity or effectiveVelocity`, name);
}

/** About where the coherence has lost half of all that it loses. A weak screen has this, but no coherence length. */
function fallingLag(problem: Field['problem'], solve: Solve): number {
  const values = solve({ ...problem, quantity: 'coherence', at: SEARCHED_LAGS }).map(({ value }) => value);
  const halfway = (1 + values[values.length - 1]) / 2;
  return halfway < 1 ? SEARCHED_LAGS[values.findIndex((value) => value <= halfway)] : 1;
}
