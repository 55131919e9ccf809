import type { Observation } from '../record/observe';
import type { FittedModel } from './result';

const POOR_FIT = 0.01;
/** Samples in a decorrelation time, and decorrelation times in a record, below which a fit is unreliable. */
const FEWEST_SAMPLES = 3;
const FEWEST_FADES = 100;
/** The model of detrending holds to first order in this. */
const LARGEST_TREND_VARIANCE = 0.04;
/** Beyond both of these, focuses too rare for a record to hold carry much of the model's spectrum. */
const RARE_FOCUSES = { slope: 3.8, U: 1 };
/**
 * Empirical: all 20 satellites of a quiet mid-latitude RINEX file at 1 Hz were fitted as weak, and steeper or slower
 * than this. Ionospheric records that did the same would show it wrong.
 */
const MULTIPATH = { s4: 0.25, slope: 3.8, fresnelTime: 10 };
/** Empirical: where the interval of a link's break spans this factor, `validate links` finds CkL covered too seldom. */
const OPEN_BREAK = 4;
/** No receiver that holds its lock is this noisy. */
const LOUD_NOISE = 0.5;

export const brief = (value: number) => String(Number(value.toPrecision(3)));

export function sampleNotes({ samples: { total, missing, bridged, used } }: Observation): string[] {
  if (missing === 0) return [];
  return [
    `${missing} of ${total} samples are missing: ${bridged} in short gaps were interpolated, ` +
      `and ${total - missing + bridged - used} between longer gaps were too few to use`,
  ];
}

export function quietNote({ s4 }: Observation): string {
  const caution = s4 > LOUD_NOISE ? `; with S4 = ${brief(s4)} it may be sampled too slowly to show any` : '';
  return `no scintillation: no screen describes the spectrum clearly better than white noise does${caution}`;
}

/** `halfTime` is the model's decorrelation time at the level 1/2. */
export function modelNotes(
  model: FittedModel,
  halfTime: number,
  { rate, samples, cutoff }: Observation,
): string[] {
  const { parameters, goodness, components, converged } = model;
  const notes = Object.entries(parameters).flatMap(([name, { value, low, high, status }]) => {
    if (status === 'at-bound') return [`${name} stopped at its bound, ${brief(value)}`];
    if (status !== 'unidentified' || name === 'noiseFloor') return [];
    return [`${name} is not identifiable from this record: it may lie from ${brief(low)} to ${brief(high)}`];
  });
  if (parameters.U.status === 'unidentified' && parameters.fresnelTime.status !== 'fixed') {
    notes.push('U trades against the Fresnel time: fix or bound that if you know it');
  }
  if (model.breakScale && model.breakScale.high > OPEN_BREAK * model.breakScale.low) {
    notes.push(
      "the link's strength depends on the break, which is left open, so its interval may be too narrow: fix or bound p1 and mu0",
    );
  }
  if (goodness.pValue < POOR_FIT) {
    const remedy = components === 1 ? 'two components, a narrower band' : 'a narrower band';
    notes.push(
      `the model does not describe the spectrum well (p-value ${goodness.pValue.toPrecision(1)}), ` +
        `which the intervals do not allow for: try ${remedy} or a shorter window`,
    );
  }
  const lag = halfTime * rate;
  if (lag < FEWEST_SAMPLES)
    notes.push(`the fades are barely resolved: the decorrelation time is ${brief(lag)} samples`);
  if (samples.used / lag < FEWEST_FADES) {
    notes.push(
      `the record spans only ${brief(samples.used / lag)} decorrelation times, so the intervals may be too narrow`,
    );
  }
  // Such a record reads as a shallower one, so the ends of the intervals decide, not the estimates.
  const slope = parameters.p ?? parameters.p1;
  if (slope && slope.high > RARE_FOCUSES.slope && parameters.U.high > RARE_FOCUSES.U) {
    notes.push(
      `${parameters.p ? 'p' : 'p1'} may be above ${RARE_FOCUSES.slope} with U above ${RARE_FOCUSES.U}, ` +
        'where a record lacks the rare focuses that the model averages over: ' +
        'the intervals can miss, and a fitted slope tends to be too low',
    );
  }
  const { p, fresnelTime } = parameters;
  const isSteep = p && p.status !== 'fixed' && p.value > MULTIPATH.slope;
  const isSlow = fresnelTime.status !== 'fixed' && fresnelTime.value > MULTIPATH.fresnelTime;
  if (model.s4.value < MULTIPATH.s4 && (isSteep || isSlow)) {
    notes.push(
      `on a satellite's signal a screen so weak and so ${isSteep ? 'steep' : 'slow'} is probably multipath: ` +
        'see whether it comes back the next day, or mask low elevations',
    );
  }
  // The variance of the trend is about S4² × 4 × the cut-off × the decorrelation time.
  if (4 * model.s4.value ** 2 * cutoff * halfTime > LARGEST_TREND_VARIANCE) {
    notes.push(`detrending at ${brief(cutoff)} Hz divides by part of the scintillation, which biases U`);
  }
  if (!converged) notes.push('the fit did not converge: the values are the best that were found');
  return notes;
}
