import { median, typical } from './statistics';

/** A receiver that follows data bits slips by half cycles. */
const HALF_CYCLE = Math.PI;
/** The steps on each side that show what a step should have been. */
const NEIGHBOURS = 8;
/** Empirical: a slip is this many deviations out. Too few would find slips in simulated records at 1 Hz. */
const SIGNIFICANCE = 5;
/** The standard deviation of a Gaussian over its median absolute deviation. */
const SIGMA_PER_MAD = 1.4826;

/** A field that turns a quarter cycle in one step, on a straight path, has 5 times the intensity a step further on. */
const SHARP_FADE = 4;

export interface Slips {
  /** The first sample after each. */
  readonly at: readonly number[];
  /** Whether the phase is smooth enough from sample to sample for half a cycle to stand out. */
  readonly resolved: boolean;
}

/**
 * Takes cycle slips and clock discontinuities out of a phase in radians, in place. A slip is a step of over a
 * quarter cycle that stands out from its neighbours. In a sharp fade the field itself turns by up to half a
 * cycle at once, so there only whole cycles are taken out.
 */
export function repairSlips(phase: Float64Array, intensity?: Float64Array): Slips {
  const present: number[] = [];
  for (let i = 0; i < phase.length; i++) if (!Number.isNaN(phase[i])) present.push(i);
  if (present.length <= NEIGHBOURS) return { at: [], resolved: false };
  const doppler = steadyDoppler(phase, present);
  const last = doppler.length - 1;
  const at: number[] = [];
  let slipped = 0;
  for (let k = 0; k <= last; k++) {
    const [from, to] = [present[k], present[k + 1]];
    const before = Math.abs(doppler[k] - doppler[Math.max(k - 1, 0)]);
    const after = Math.abs(doppler[k] - doppler[Math.min(k + 1, last)]);
    if (Math.max(before, after) * (to - from) > HALF_CYCLE / 2) {
      const slip = slipAt(doppler, k, to - from, isSharpFade(intensity, from, to));
      if (slip !== 0) at.push(to);
      slipped += slip;
    }
    phase[to] -= slipped;
  }
  const scatter = (SIGMA_PER_MAD * typical(last, (k) => Math.abs(doppler[k + 1] - doppler[k]))) / Math.SQRT2;
  return { at, resolved: SIGNIFICANCE * scatter < HALF_CYCLE };
}

/** Radians a sample from each present sample to the next, less the steady drift of the Doppler shift. */
function steadyDoppler(phase: Float64Array, present: readonly number[]): Float64Array {
  const doppler = new Float64Array(present.length - 1);
  for (let k = 0; k < doppler.length; k++) {
    doppler[k] = (phase[present[k + 1]] - phase[present[k]]) / (present[k + 1] - present[k]);
  }
  const middle = (k: number) => (present[k] + present[k + 1]) / 2;
  const lag = Math.min(2 * NEIGHBOURS, doppler.length >> 1);
  const drift = typical(
    doppler.length - lag,
    (k) => (doppler[k + lag] - doppler[k]) / (middle(k + lag) - middle(k)),
  );
  for (let k = 0; k < doppler.length; k++) doppler[k] -= drift * middle(k);
  return doppler;
}

/** The radians slipped in step `k`, which spans `span` samples; 0 if it is no slip. */
function slipAt(doppler: Float64Array, k: number, span: number, inFade: boolean): number {
  const around = doppler.subarray(Math.max(0, k - NEIGHBOURS), k + NEIGHBOURS + 1);
  const expected = median(around);
  const excess = (doppler[k] - expected) * span;
  const margin =
    SIGNIFICANCE * SIGMA_PER_MAD * Math.sqrt(span) * median(around.map((x) => Math.abs(x - expected)));
  if (Math.abs(excess) < Math.max(HALF_CYCLE / 2, margin)) return 0;
  const unit = inFade ? 2 * HALF_CYCLE : HALF_CYCLE;
  const whole = unit * Math.round(excess / unit);
  if (inFade) return Math.abs(excess) > 1.5 * HALF_CYCLE ? whole : 0;
  return Math.abs(excess - whole) < margin ? whole : excess;
}

function isSharpFade(intensity: Float64Array | undefined, from: number, to: number): boolean {
  const around = [from - 1, from, to, to + 1]
    .map((i) => intensity?.[i] ?? Number.NaN)
    .filter(Number.isFinite);
  return Math.max(...around) > SHARP_FADE * Math.min(...around);
}
