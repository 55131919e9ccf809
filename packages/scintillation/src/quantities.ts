import {
  type Answer,
  type CurveQuantity,
  InputError,
  type Problem,
  type ProblemProperties,
  type Quantity,
  type ScalarQuantity,
} from '@screen/core';
import { PROPERTIES } from '@screen/core/internal';
import type { Registry, SolveOptions } from '@screen/registry';
import { type PowerLawOptions, powerLaw, type Screen } from '@screen/structure';
import { spellingCheck } from '@screen/structure/internal';
import { defaultRegistry } from './default-registry';

/** A screen from any model, or the options of a power law. */
export type ScreenLike = Screen | PowerLawOptions;

export interface QuantityOptions extends SolveOptions, ProblemProperties {
  /** The direction of the wave vector, scan or lag, in radians from x. Default 0. */
  direction?: number;
  /** For `correlationLength`: the correlation at which it is read, between 0 and 1. Default 1/2. */
  level?: number;
  /** Default: {@link defaultRegistry}. */
  registry?: Registry;
}

/** A quantity that is one number for a screen. */
export type Scalar = (screen: ScreenLike, options?: QuantityOptions) => Answer;

/** A function of wavenumber or lag. Many points in one call share their set-up. */
export interface Curve {
  (screen: ScreenLike, at: number, options?: QuantityOptions): Answer;
  (screen: ScreenLike, at: ArrayLike<number>, options?: QuantityOptions): Answer[];
}

/** The scintillation index: the standard deviation of intensity over its mean. */
export const s4: Scalar = scalar('s4');
/** The lag, in Fresnel scales, at which the intensity correlation first falls to `level`, by default 1/2. */
export const correlationLength: Scalar = scalar('correlation-length');
/** The diffractive part of S4² in strong scatter. */
export const highFrequencyVariance: Scalar = scalar('high-frequency-variance');
/** The two-sided intensity spectrum I(μ), with μ in inverse Fresnel scales. */
export const spectrum: Curve = curve('spectrum');
/** The spectrum that one receiver sees: I integrated across `direction`, over 2π. For dim = 1 it is I. */
export const scanSpectrum: Curve = curve('scan-spectrum');
/** The intensity covariance R(ξ), with the lag ξ in Fresnel scales. */
export const covariance: Curve = curve('covariance');
/** R(ξ)/S4². */
export const correlation: Curve = curve('correlation');

/** The coherence of the field, exp(−D/2), with the lag in Fresnel scales. */
export const coherence: Curve = curve('coherence');
/** The lag s0, in Fresnel scales, at which D = 1. */
export const coherenceLength: Scalar = scalar('coherence-length');
/** The share of the power that is not scattered. */
export const specularFraction: Scalar = scalar('specular-fraction');
/** The spectrum B(μ) of the scattered field. */
export const angularSpectrum: Curve = curve('angular-spectrum');
/** B integrated across `direction`, over 2π: what one receiver sees. For dim = 1 it is B. */
export const dopplerSpectrum: Curve = curve('doppler-spectrum');
/** The scattered power against delay, which is in units of 1/ω. */
export const delayProfile: Curve = curve('delay-profile');
/** |Γ|² of the fields at two frequencies, against Δf/f. */
export const frequencyCoherence: Curve = curve('frequency-coherence');
/** The Δf/f at which |Γ|² first falls to 1/2. */
export const coherenceBandwidth: Scalar = scalar('coherence-bandwidth');
/** The scattering time, in units of 1/ω. */
export const pulseBroadening: Scalar = scalar('pulse-broadening');

/** σφ in radians, from weak-scatter theory. `cutoff` is 2π × the high-pass's hertz × the Fresnel time. */
export function sigmaPhi(screen: ScreenLike, cutoff: number, options: QuantityOptions = {}): Answer {
  return ask('sigma-phi', screen, undefined, options, { cutoff })[0];
}

const PROBLEM_KEYS = new Set<string>([...PROPERTIES, 'medium']);
const LENGTH_KEYS = new Set([...PROBLEM_KEYS, 'level']);
const checkSpelling = spellingCheck(['registry', 'direction', ...LENGTH_KEYS]);

/** Copies into the problem the options that are part of it. The registry reads, and checks, the rest. */
function ask(
  quantity: Quantity,
  given: ScreenLike,
  at: number[] | undefined,
  options: QuantityOptions,
  parameters?: Pick<Problem, 'cutoff'>,
) {
  checkSpelling(options);
  const { registry = defaultRegistry, direction } = options;
  const problem: Problem = { quantity, screen: toScreen(given), at, direction, ...parameters };
  const keys = quantity === 'correlation-length' ? LENGTH_KEYS : PROBLEM_KEYS;
  for (const key in options) if (keys.has(key)) Reflect.set(problem, key, Reflect.get(options, key));
  for (const key in given) {
    if (keys.has(key) && typeof Reflect.get(given, key) === 'number' && !(key in problem)) {
      throw new InputError(
        `${key} is no part of a screen: give it among the options, the last argument`,
        key,
      );
    }
  }
  return registry.solve(problem, options);
}

function scalar(quantity: ScalarQuantity): Scalar {
  return (screen, options = {}) => ask(quantity, screen, undefined, options)[0];
}

function curve(quantity: CurveQuantity): Curve {
  return ((screen: ScreenLike, points: number | ArrayLike<number>, options: QuantityOptions = {}) => {
    const many = typeof points === 'object' && typeof points?.length === 'number';
    const at = many ? Array.from(points) : [points as number];
    const answers = ask(quantity, screen, at, options);
    return many ? answers : answers[0];
  }) as Curve;
}

export function toScreen(screen: ScreenLike): Screen {
  if (typeof screen === 'object' && screen !== null) return 'shape' in screen ? screen : powerLaw(screen);
  throw new InputError(
    `screen = ${screen} is not allowed: it must come from a model, or be options such as { U: 1, p: 3 }`,
    'screen',
  );
}
