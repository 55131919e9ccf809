// One link through `link`, `simulate` and `fit`. Each must give what the others do, or warn.
import {
  createLink,
  decorrelationTime,
  fit,
  type Interval,
  type LinkOptions,
  s4,
  simulate,
} from '@screen/scintillation';

/** What `simulate` promises, beside the scatter of the record. */
const PROMISED = 0.02;
const STANDARD_ERRORS = 3;
const NORMAL_95 = 1.96;
const BATCHES = 20;
/** Samples in a decorrelation time: of the long record that is measured, and of the short one that is fitted. */
const [COARSE, FINE] = [3, 15];
const FITTED_SAMPLES = 6000;

/** A value from a record over that of `link`, less 1, and its standard error. */
export interface Deviation {
  readonly value: number;
  readonly error: number;
}

/** `span` is the length of the long record, in decorrelation times. */
export function compareCommands(options: LinkOptions, seed: number, span: number) {
  const link = createLink(options);
  const [{ twoDimensional }] = link.channels;
  const index = s4(twoDimensional.screen, { tolerance: 1e-3 }).value;
  const time = decorrelationTime(twoDimensional, { tolerance: 1e-3 }).value;

  const long = simulate(link, { samples: COARSE * span, rate: COARSE / time, seed });
  const simulated = {
    s4: byBatches(long.intensity, (part) => Math.sqrt(covariance(part, 0)) / index - 1),
    time: byBatches(long.intensity, (part) => halfLag(part) / COARSE - 1),
  };

  return {
    s4: index,
    dim: long.screen.dim,
    simulated,
    simulateVerdict: verdict(Object.values(simulated), PROMISED, long.warnings),
    ...compareFit(options, seed),
  };
}

/** A short record of the link through `fit`. */
export function compareFit(options: LinkOptions, seed: number) {
  const link = createLink(options);
  const time = decorrelationTime(link.channels[0].oneDimensional, { tolerance: 1e-2 }).value;
  const short = simulate(link, { samples: FITTED_SAMPLES, rate: FINE / time, seed });
  const { model, notes } = fit(short, { link: options, components: options.breakScale ? 2 : 1 });
  const fitted = model && {
    strength: fromInterval(model.ckl ?? model.cn2l, Number(options.ckl ?? options.cn2l)),
    velocity: fromInterval(model.effectiveVelocity, Number(link.effectiveVelocity)),
  };
  return { fitted, fitVerdict: verdict(fitted && Object.values(fitted), 0, notes) };
}

/** Whether the 95 % interval of a fit holds the truth. */
export const isCovered = ({ value, error }: Deviation) => Math.abs(value) <= NORMAL_95 * error;

function verdict(deviations: Deviation[] | undefined, allowed: number, warnings: readonly string[]) {
  if (deviations?.every(({ value, error }) => Math.abs(value) <= allowed + STANDARD_ERRORS * error))
    return 'agrees';
  return warnings.length > 0 ? 'warned' : 'DISAGREES';
}

/** About the ensemble's mean, which is 1. */
function covariance(intensity: Float64Array, lag: number): number {
  let sum = 0;
  for (let i = lag; i < intensity.length; i++) sum += (intensity[i] - 1) * (intensity[i - lag] - 1);
  return sum / (intensity.length - lag);
}

/** In samples: one step of Newton's method from where the correlation should be 1/2. */
function halfLag(intensity: Float64Array): number {
  const [before, at, after] = [-1, 0, 1].map((step) => covariance(intensity, COARSE + step));
  return COARSE + (2 * at - covariance(intensity, 0)) / (before - after);
}

function byBatches(intensity: Float64Array, measure: (part: Float64Array) => number): Deviation {
  const value = measure(intensity);
  const length = Math.floor(intensity.length / BATCHES);
  let squares = 0;
  for (let i = 0; i < BATCHES; i++)
    squares += (measure(intensity.subarray(i * length, (i + 1) * length)) - value) ** 2;
  return { value, error: Math.sqrt(squares / BATCHES / (BATCHES - 1)) };
}

/** In the logarithm, on the side of the 95 % interval that faces the truth. */
function fromInterval(interval: Interval | undefined, truth: number): Deviation {
  if (!interval) return { value: Infinity, error: 0 };
  const { value, low, high } = interval;
  return {
    value: Math.log(value / truth),
    error: Math.abs(Math.log(value / (truth < value ? low : high))) / NORMAL_95,
  };
}
