import { InputError, type NumberRange, requireNumber } from '@screen/core';
import type { PowerLawOptions } from '@screen/structure';

/** A number fixes a parameter; a pair bounds it. */
export type Constraint = number | readonly [min: number, max: number];

/** What is known in advance. A parameter that is left out is fitted within wide bounds. */
export interface Constraints {
  U?: Constraint;
  p?: Constraint;
  p1?: Constraint;
  p2?: Constraint;
  mu0?: Constraint;
  /** The screen has no outer scale unless this is given. */
  muOuter?: Constraint;
  /** ρF/v_eff, in seconds. */
  fresnelTime?: Constraint;
  /** The two-sided density of white noise in the normalised intensity, in 1/Hz. */
  noiseFloor?: Constraint;
}

export type ParameterName = keyof Constraints;
export type Values = { [Name in ParameterName]?: number } & {
  U: number;
  fresnelTime: number;
  noiseFloor: number;
};

/** A fitted parameter, and the coordinate in which the optimiser moves it and its interval is symmetric. */
export interface Axis {
  readonly name: ParameterName;
  readonly min: number;
  readonly max: number;
  readonly toCoordinate: (value: number) => number;
  readonly toValue: (coordinate: number) => number;
}

/** The parameters of one model. */
export interface Space {
  readonly names: readonly ParameterName[];
  readonly axes: readonly Axis[];
  values(point: readonly number[]): Values;
  /** The nearest point within the bounds. */
  point(values: Values): number[];
}

const ALLOWED: Record<ParameterName, NumberRange> = {
  U: { min: 1e-12, max: 1e8 },
  p: { min: 1.05, max: 4.95 },
  p1: { min: 0, max: 4.95 },
  p2: { min: 1.05, max: 8 },
  mu0: { min: 1e-3, max: 1e3 },
  muOuter: { min: 1e-6, max: 10 },
  fresnelTime: { above: 0 },
  noiseFloor: { min: 0 },
};

export const isSlope = (name: ParameterName) => name.startsWith('p');
export const isScreenParameter = (name: ParameterName) => name !== 'fresnelTime' && name !== 'noiseFloor';

export function requireConstraints(constraints: Constraints): void {
  for (const [name, range] of Object.entries(ALLOWED)) {
    const given = constraints[name as ParameterName];
    if (given === undefined || (name === 'muOuter' && given === 0)) continue;
    if (!Array.isArray(given)) requireNumber(name, given, range);
    else if (requireNumber(name, given[0], range) >= requireNumber(name, given[1], range)) {
      throw new InputError(
        `${name} = ${given.join('..')} is not allowed: the lower bound must come first`,
        name,
      );
    }
  }
  const { mu0, muOuter } = constraints;
  if (mu0 !== undefined && muOuter && ends(mu0)[0] < ends(muOuter)[1]) {
    throw new InputError(
      `mu0 = ${ends(mu0)[0]} is not allowed: it must be at least muOuter = ${ends(muOuter)[1]}`,
      'mu0',
    );
  }
}

const ends = (constraint: Constraint) =>
  typeof constraint === 'number' ? [constraint, constraint] : constraint;

/** What the bounds take from the record. */
export interface Scales {
  readonly rate: number;
  /** Of a segment, in seconds. */
  readonly segment: number;
  /** The level of the spectrum at its highest frequencies, in 1/Hz. */
  readonly floor: number;
}

export function createSpace(components: 1 | 2, constraints: Constraints, scales: Scales): Space {
  const { muOuter, fresnelTime } = constraints;
  const reach = { min: 1e-3 / scales.rate, max: 1e4 * scales.segment, because: 'for this record' };
  for (const end of fresnelTime ? ends(fresnelTime) : []) requireNumber('fresnelTime', end, reach);
  const defaults: Constraints = {
    U: [1e-10, 1e4],
    ...(components === 1
      ? { p: [1.1, 4.9] }
      : { p1: [0, 4.9], p2: [1.1, 6], mu0: [Math.max(0.05, muOuter ? ends(muOuter)[1] : 0), 50] }),
    ...(muOuter && { muOuter }),
    fresnelTime: [0.1 / scales.rate, 10 * scales.segment],
    noiseFloor: [0, 10 * scales.floor],
  };
  const names = Object.keys(defaults) as ParameterName[];
  const fixed: Partial<Values> = {};
  const axes: Axis[] = [];
  for (const name of names) {
    const constraint = (constraints[name] ?? defaults[name]) as Constraint;
    if (typeof constraint === 'number') fixed[name] = constraint;
    else axes.push(createAxis(name, constraint, scales.floor));
  }
  return {
    names,
    axes,
    values(point) {
      const values = { ...fixed };
      for (const [i, { name, toValue }] of axes.entries()) values[name] = toValue(point[i]);
      return values as Values;
    },
    point: (values) => axes.map((axis) => within(axis, axis.toCoordinate(values[axis.name] as number))),
  };
}

function createAxis(name: ParameterName, [min, max]: readonly [number, number], floor: number): Axis {
  const unit = name === 'noiseFloor' ? floor : 1;
  const linear = isSlope(name) || name === 'noiseFloor';
  const toCoordinate = linear ? (value: number) => value / unit : Math.log;
  const fromCoordinate = linear ? (coordinate: number) => coordinate * unit : Math.exp;
  // Rounding must not carry a value past its bound.
  const toValue = (coordinate: number) => Math.max(min, Math.min(max, fromCoordinate(coordinate)));
  return { name, min: toCoordinate(min), max: toCoordinate(max), toCoordinate, toValue };
}

export function within({ min, max }: Axis, coordinate: number): number {
  return Math.max(min, Math.min(max, coordinate));
}

/** The screen among the parameters. */
export function screenOptions({
  fresnelTime: _time,
  noiseFloor: _noise,
  ...screen
}: Values): PowerLawOptions {
  return screen;
}
