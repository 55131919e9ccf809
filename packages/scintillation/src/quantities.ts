import { type Answer, type CurveQuantity, InputError, type ScalarQuantity } from '@screen/core';
import type { Registry, SolveOptions } from '@screen/registry';
import { type PowerLawOptions, powerLaw, type Screen } from '@screen/structure';
import { defaultRegistry } from './default-registry';

/** A screen from any model, or the options of a power law. */
export type ScreenLike = Screen | PowerLawOptions;

export interface QuantityOptions extends SolveOptions {
  /** The direction of the wave vector, scan or lag, in radians from x. Default 0. */
  direction?: number;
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
/** The lag, in Fresnel scales, at which the intensity covariance first falls to S4²/2. */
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

function scalar(quantity: ScalarQuantity): Scalar {
  return (screen, options = {}) => {
    const { registry = defaultRegistry, direction } = options;
    return registry.solve({ quantity, screen: toScreen(screen), direction }, options)[0];
  };
}

function curve(quantity: CurveQuantity): Curve {
  return ((screen: ScreenLike, points: number | ArrayLike<number>, options: QuantityOptions = {}) => {
    const { registry = defaultRegistry, direction } = options;
    const many = typeof points === 'object' && typeof points?.length === 'number';
    const at = many ? Array.from(points) : [points as number];
    const answers = registry.solve({ quantity, screen: toScreen(screen), at, direction }, options);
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
