// What `frequencyRatio` means, and which questions about two carriers have an answer. Manual: two-carriers.md.
import { InputError, requireNumber, type Screen } from '@screen/structure';
import { rescaleScreen } from '@screen/structure/internal';
import type { Estimate } from './answer';
import type { Problem, ProblemProperties } from './problem';
import { requireChoice } from './text';

/** Wider than any two carriers that see the same thin screen. */
const RATIO_RANGE = { min: 1e-3, max: 1e3 };

/** The quantities that belong to one carrier, and what to ask for instead. */
const ONE_CARRIER: Readonly<Record<string, string>> = {
  s4: 'S4 belongs to one carrier: ask for the covariance or the correlation of the two at lag 0',
  'correlation-length':
    'the correlation of two carriers starts below 1, so it has no length: ask for the correlation at given lags',
};

/** The second carrier, in the units of the first. */
export interface SecondCarrier {
  /** Its phase is `a` times as great. */
  readonly a: number;
  /** The square of its Fresnel scale is `b` times as great. */
  readonly b: number;
}

export function secondCarrier({ frequencyRatio = 1, medium }: ProblemProperties): SecondCarrier {
  const b = 1 / frequencyRatio;
  return { a: medium === 'neutral' ? frequencyRatio : b, b };
}

/** The path, receiver and source of a problem, for one carrier with `unit` times its Fresnel scale and `phase` times its phase. */
export function oneCarrier(problem: Problem, unit: number, phase: number): Omit<Problem, 'quantity'> {
  const { screen, layers, direction, aperture = 0, sourceSize = 0 } = problem;
  const rescale = (each: Screen) => (unit === 1 && phase === 1 ? each : rescaleScreen(each, unit, phase));
  return {
    screen: rescale(screen),
    layers: layers?.map((layer) => ({ ...layer, screen: rescale(layer.screen) })),
    direction,
    aperture: aperture / unit,
    sourceSize: sourceSize / unit,
  };
}

/** The problems that ask for the S4 of each carrier alone. */
export function eachAlone(problem: Problem): [Problem, Problem] {
  const { a, b } = secondCarrier(problem);
  return [
    { ...oneCarrier(problem, 1, 1), quantity: 's4' },
    { ...oneCarrier(problem, Math.sqrt(b), a), quantity: 's4' },
  ];
}

/** The covariance of two carriers over the S4 of each. No correlation lies outside ±1, whatever their errors. */
export function crossCorrelation(covariance: Estimate, first: Estimate, second: Estimate): Estimate {
  const product = first.value * second.value;
  if (!(product > 0)) return { value: 0, error: 1, scale: 1 };
  const value = covariance.value / product;
  const least = Math.max(0, first.value - first.error) * Math.max(0, second.value - second.error);
  const error =
    least > 0 ? (Math.abs(covariance.value) + covariance.error) / least - Math.abs(value) : Infinity;
  return { value, error: Math.min(error, 1 + Math.abs(value)), scale: 1 };
}

/** Why no built-in solver gives this quantity for two carriers, if it belongs to one. */
export function oneCarrierError({ quantity, frequencyRatio = 1 }: Problem<string>): InputError | undefined {
  if (frequencyRatio === 1 || !Object.hasOwn(ONE_CARRIER, quantity)) return undefined;
  const message = `frequencyRatio = ${frequencyRatio} is not allowed here: ${ONE_CARRIER[quantity]}`;
  return new InputError(message, 'frequencyRatio');
}

/** Refuses a problem with a `frequencyRatio` that has no answer. */
export function requireTwoCarriers(problem: Problem<string>): void {
  const { quantity, screen, frequencyRatio, medium, layers = [] } = problem;
  requireNumber('frequencyRatio', frequencyRatio, RATIO_RANGE);
  requireChoice('medium', medium, ['plasma', 'neutral']);
  if (Object.hasOwn(ONE_CARRIER, quantity)) return;
  const steep = [screen, ...layers.map((layer) => layer.screen)].find((each) =>
    needsOuterScale(each, medium),
  );
  if (steep) {
    throw new InputError(
      `two carriers in a plasma need an outer scale when the slope at low wavenumbers, here ${steep.shape.lowSlope}, ` +
        `is ${steep.dim + 2} or more, since ever larger irregularities refract their patterns apart: give muOuter`,
      'muOuter',
    );
  }
}

/** Whether the mean square angle between the rays of two carriers diverges at low wavenumbers. */
export function needsOuterScale({ dim, shape }: Screen, medium: ProblemProperties['medium']): boolean {
  return medium !== 'neutral' && shape.lowSlope >= dim + 2;
}
