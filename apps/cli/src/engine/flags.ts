import { InputError } from '@screen/core';
import { requireChoice } from '@screen/formats/internal';
import type { QuadraticForm } from '@screen/structure';
import {
  type FlagValues,
  group,
  numberFlag,
  parsedFlag,
  repeatable,
  switchFlag,
  textFlag,
} from '../frame/flag';
import { readNumber } from '../frame/numbers';

const FFT_SETTINGS = ['size', 'step', 'realisations', 'seed'] as const;

/** The numbers that describe a screen. `sweep` takes ranges of them, and `batch` takes them as columns. */
export const parameterFlags = {
  dim: numberFlag('1|2', 'the dimension of the screen (default 1)'),
  U: numberFlag('X', 'the strength: the phase spectrum is P(μ) = U μ^−p, with μ in inverse Fresnel scales'),
  rinoU: numberFlag('X', 'instead of --U, the strength of Rino (2013), which is U^(1/(p − dim))'),
  p: numberFlag('X', 'the slope of a single power law: 1 < p < 5, or 2 < p < 6 for --dim 2'),
  p1: numberFlag('X', 'two components: the slope below the break'),
  p2: numberFlag('X', 'two components: the slope above the break'),
  mu0: numberFlag('MU', 'two components: the wavenumber of the break'),
  muOuter: numberFlag('MU', 'the outer-scale wavenumber, below which P is flat (0 is none)'),
  muInner: numberFlag('MU', 'the inner-scale wavenumber, above which P is zero (0 is none)'),
  axialRatio: numberFlag('X', 'for --dim 2: irregularities this many times longer along y than along x'),
};

export const modelFlags = group('The screen', {
  ...parameterFlags,
  form: parsedFlag('XX,XY,YY', 'for --dim 2: any anisotropy, as the matrix M of P(√(μᵀMμ))', readForm),
  projected: {
    help: "for --dim 1: the exact projection of the plane with these scales, as a link's line is",
    read: (texts: string[]) => texts.length > 0 || undefined,
  },
  model: textFlag('NAME', "power-law (default), von-karman, gaussian-inner-scale, or a plug-in's model"),
  param: repeatable(
    parsedFlag('NAME=X', "a parameter of a plug-in's model or quantity", readAssignment(readNumber)),
  ),
  phaseSpectrum: textFlag('FILE', 'a table of mu and P to use as the model; --U (default 1) scales it'),
});

export const solverFlags = group('The solver', {
  solver: textFlag('NAME', 'use this solver alone; the command "solvers" lists them'),
  tol: {
    ...numberFlag(
      'X',
      'the relative tolerance (default 1e-6; 1e-4 with an aperture, a source or two carriers, but 0.01 for two carriers with --dim 2)',
    ),
    parameter: 'tolerance',
  },
  fft: parsedFlag(
    'NAME=X,...',
    `use the solver fft with your own ${FFT_SETTINGS.join(', ')}`,
    readFftSettings,
  ),
  plugin: repeatable(textFlag('FILE', 'a JavaScript module that exports models, solvers or readers')),
});

export const directionFlags = group('The screen', {
  direction: numberFlag('DEGREES', 'for --dim 2: the direction of the wave vector, scan or lag, from x'),
});

export const scanFlag = switchFlag(
  'for --dim 2: the spectrum that one receiver sees, scanning along --direction',
);

export type ModelValues = Partial<FlagValues<typeof modelFlags>>;
export type SolverValues = Partial<FlagValues<typeof solverFlags>>;

export function readForm(text: string, name: string): QuadraticForm {
  const entries = text.trim().split(/\s*,\s*|\s+/);
  if (entries.length !== 3) {
    throw new InputError(
      `${name} = ${JSON.stringify(text)} is not allowed: it must be three numbers, XX,XY,YY`,
    );
  }
  const [xx, xy, yy] = entries.map((entry) => readNumber(name, entry));
  return { xx, xy, yy };
}

function readFftSettings(text: string, name: string): Partial<Record<(typeof FFT_SETTINGS)[number], number>> {
  const settings = text.split(',').map((item) => readAssignment(readNumber)(item.trim(), name));
  return Object.fromEntries(settings.map(([key, value]) => [requireChoice(name, key, FFT_SETTINGS), value]));
}

export function readAssignment<Value>(readValue: (name: string, text: string) => Value) {
  return (text: string, name: string): [key: string, value: Value] => {
    const [, key, value] = /^([^=]+)=(.*)$/.exec(text) ?? [];
    if (key !== undefined) return [key, readValue(`${name} ${key}`, value)];
    throw new InputError(`${name} = ${JSON.stringify(text)} is not allowed: it must be NAME=VALUE`);
  };
}
